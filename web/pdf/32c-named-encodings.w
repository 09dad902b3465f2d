@* Encodings that go without saying.
A PDF file can name an encoding instead of spelling it out, and a compact font can leave out the
names of common glyphs. This module has the tables that every reader is expected to know:
|encoding_named("WinAnsiEncoding")| has \.{Euro} at code 128. A code with no glyph has an empty
name.

@(named-encodings.hpp@>=
#pragma once
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weftex {
using CodeNames = std::array<std::string, 256>;
std::optional<CodeNames> encoding_named(std::string_view name);
CodeNames standard_code_names();
CodeNames expert_code_names();
std::vector<std::string_view> known_strings();
std::vector<std::string_view> known_charset(unsigned number);
}

@ A table is a row of words, each followed by a space. A number gives the code of the next name.

@c
#include "pdf/named-encodings.hpp"

namespace weftex {
namespace {
@<Tables of glyph names@>

template <class Take> void each_name(std::initializer_list<std::string_view> tables, Take take) {
  std::size_t code = 0;
  for (std::string_view table : tables)
    for (std::size_t end = 0; !table.empty(); table.remove_prefix(end + 1)) {
      const std::string_view word = table.substr(0, end = table.find(' '));
      if (word[0] <= '9') code = std::stoul(std::string(word));
      else take(code++, word);
    }
}

CodeNames spelt_out(std::initializer_list<std::string_view> tables) {
  CodeNames names;
  each_name(tables, [&](std::size_t code, std::string_view name) { names[code] = name; });
  return names;
}
}

@ The encodings for text differ little below 127.

@c
CodeNames standard_code_names() { return spelt_out({ascii_names, standard_glyphs}); }
CodeNames expert_code_names() { return spelt_out({expert_names}); }

std::optional<CodeNames> encoding_named(std::string_view name) {
  if (name == "WinAnsiEncoding") return spelt_out({ascii_names, windows_names});
  if (name == "MacRomanEncoding") return spelt_out({ascii_names, mac_names});
  if (name == "MacExpertEncoding") return spelt_out({mac_expert_names});
  return std::nullopt;
}

@ The 391 strings of compact fonts start with the glyphs of the standard encoding, in order. The
first 229 of them are charset~0, and the glyphs of the expert encoding are charset~1.

@c
std::vector<std::string_view> known_strings() {
  std::vector<std::string_view> names{".notdef"};
  each_name({ascii_names, standard_glyphs, further_strings},
            [&](std::size_t code, std::string_view name) {
              if (code < 127 && code - 31 < names.size()) names[code - 31] = name;
              else names.push_back(name);
            });
  return names;
}

std::vector<std::string_view> known_charset(unsigned number) {
  std::vector<std::string_view> names = known_strings();
  names.resize(number == 0 ? 229 : 1);
  if (number > 0)
    each_name({number == 1 ? expert_names : expert_subset_names},
              [&](std::size_t, std::string_view name) { names.push_back(name); });
  return names;
}
}

@ Adobe's standard encoding has curly quotation marks, and accents but few accented letters.

@<Tables of glyph names@>=
constexpr std::string_view ascii_names =
  "32 space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright "
  "asterisk plus comma hyphen period slash zero one two three four five six seven eight nine "
  "colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W X "
  "Y Z bracketleft backslash bracketright asciicircum underscore grave a b c d e f g h i j k l m "
  "n o p q r s t u v w x y z braceleft bar braceright asciitilde ";
constexpr std::string_view standard_glyphs =
  "39 quoteright 96 quoteleft 161 exclamdown cent sterling fraction yen florin section currency "
  "quotesingle quotedblleft guillemotleft guilsinglleft guilsinglright fi fl 177 endash dagger "
  "daggerdbl periodcentered 182 paragraph bullet quotesinglbase quotedblbase quotedblright "
  "guillemotright ellipsis perthousand 191 questiondown 193 grave acute circumflex tilde macron "
  "breve dotaccent dieresis 202 ring cedilla 205 hungarumlaut ogonek caron emdash 225 AE 227 "
  "ordfeminine 232 Lslash Oslash OE ordmasculine 241 ae 245 dotlessi 248 lslash oslash oe "
  "germandbls ";

@ The unused codes of Windows show a bullet.

@<Tables of glyph names@>=
constexpr std::string_view windows_names =
  "127 bullet Euro bullet quotesinglbase florin quotedblbase ellipsis dagger daggerdbl circumflex "
  "perthousand Scaron guilsinglleft OE bullet Zcaron bullet bullet quoteleft quoteright "
  "quotedblleft quotedblright bullet endash emdash tilde trademark scaron guilsinglright oe "
  "bullet zcaron Ydieresis space exclamdown cent sterling currency yen brokenbar section dieresis "
  "copyright ordfeminine guillemotleft logicalnot hyphen registered macron degree plusminus "
  "twosuperior threesuperior acute mu paragraph periodcentered cedilla onesuperior ordmasculine "
  "guillemotright onequarter onehalf threequarters questiondown Agrave Aacute Acircumflex Atilde "
  "Adieresis Aring AE Ccedilla Egrave Eacute Ecircumflex Edieresis Igrave Iacute Icircumflex "
  "Idieresis Eth Ntilde Ograve Oacute Ocircumflex Otilde Odieresis multiply Oslash Ugrave Uacute "
  "Ucircumflex Udieresis Yacute Thorn germandbls agrave aacute acircumflex atilde adieresis aring "
  "ae ccedilla egrave eacute ecircumflex edieresis igrave iacute icircumflex idieresis eth ntilde "
  "ograve oacute ocircumflex otilde odieresis divide oslash ugrave uacute ucircumflex udieresis "
  "yacute thorn ydieresis ";

@ The Macintosh has some signs of mathematics.

@<Tables of glyph names@>=
constexpr std::string_view mac_names =
  "128 Adieresis Aring Ccedilla Eacute Ntilde Odieresis Udieresis aacute agrave acircumflex "
  "adieresis atilde aring ccedilla eacute egrave ecircumflex edieresis iacute igrave icircumflex "
  "idieresis ntilde oacute ograve ocircumflex odieresis otilde uacute ugrave ucircumflex "
  "udieresis dagger degree cent sterling section bullet paragraph germandbls registered copyright "
  "trademark acute dieresis notequal AE Oslash infinity plusminus lessequal greaterequal yen mu "
  "partialdiff summation product pi integral ordfeminine ordmasculine Omega ae oslash "
  "questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft "
  "guillemotright ellipsis space Agrave Atilde Otilde OE oe endash emdash quotedblleft "
  "quotedblright quoteleft quoteright divide lozenge ydieresis Ydieresis fraction currency "
  "guilsinglleft guilsinglright fi fl daggerdbl periodcentered quotesinglbase quotedblbase "
  "perthousand Acircumflex Ecircumflex Aacute Edieresis Egrave Iacute Icircumflex Idieresis "
  "Igrave Oacute Ocircumflex apple Ograve Uacute Ucircumflex Ugrave dotlessi circumflex tilde "
  "macron breve dotaccent ring cedilla hungarumlaut ogonek caron ";

@ An {\it expert\/} font has small capitals, old-style figures, fractions and ligatures.

@<Tables of glyph names@>=
constexpr std::string_view expert_names =
  "32 space exclamsmall Hungarumlautsmall 36 dollaroldstyle dollarsuperior ampersandsmall "
  "Acutesmall parenleftsuperior parenrightsuperior twodotenleader onedotenleader comma hyphen "
  "period fraction zerooldstyle oneoldstyle twooldstyle threeoldstyle fouroldstyle fiveoldstyle "
  "sixoldstyle sevenoldstyle eightoldstyle nineoldstyle colon semicolon commasuperior "
  "threequartersemdash periodsuperior questionsmall 65 asuperior bsuperior centsuperior dsuperior "
  "esuperior 73 isuperior 76 lsuperior msuperior nsuperior osuperior 82 rsuperior ssuperior "
  "tsuperior 86 ff fi fl ffi ffl parenleftinferior 93 parenrightinferior Circumflexsmall "
  "hyphensuperior Gravesmall Asmall Bsmall Csmall Dsmall Esmall Fsmall Gsmall Hsmall Ismall "
  "Jsmall Ksmall Lsmall Msmall Nsmall Osmall Psmall Qsmall Rsmall Ssmall Tsmall Usmall Vsmall "
  "Wsmall Xsmall Ysmall Zsmall colonmonetary onefitted rupiah Tildesmall 161 exclamdownsmall "
  "centoldstyle Lslashsmall 166 Scaronsmall Zcaronsmall Dieresissmall Brevesmall Caronsmall 172 "
  "Dotaccentsmall 175 Macronsmall 178 figuredash hypheninferior 182 Ogoneksmall Ringsmall "
  "Cedillasmall 188 onequarter onehalf threequarters questiondownsmall oneeighth threeeighths "
  "fiveeighths seveneighths onethird twothirds 200 zerosuperior onesuperior twosuperior "
  "threesuperior foursuperior fivesuperior sixsuperior sevensuperior eightsuperior ninesuperior "
  "zeroinferior oneinferior twoinferior threeinferior fourinferior fiveinferior sixinferior "
  "seveninferior eightinferior nineinferior centinferior dollarinferior periodinferior "
  "commainferior Agravesmall Aacutesmall Acircumflexsmall Atildesmall Adieresissmall Aringsmall "
  "AEsmall Ccedillasmall Egravesmall Eacutesmall Ecircumflexsmall Edieresissmall Igravesmall "
  "Iacutesmall Icircumflexsmall Idieresissmall Ethsmall Ntildesmall Ogravesmall Oacutesmall "
  "Ocircumflexsmall Otildesmall Odieresissmall OEsmall Oslashsmall Ugravesmall Uacutesmall "
  "Ucircumflexsmall Udieresissmall Yacutesmall Thornsmall Ydieresissmall ";

@ The Macintosh has the same glyphs in another order.

@<Tables of glyph names@>=
constexpr std::string_view mac_expert_names =
  "32 space exclamsmall Hungarumlautsmall centoldstyle dollaroldstyle dollarsuperior "
  "ampersandsmall Acutesmall parenleftsuperior parenrightsuperior twodotenleader onedotenleader "
  "comma hyphen period fraction zerooldstyle oneoldstyle twooldstyle threeoldstyle fouroldstyle "
  "fiveoldstyle sixoldstyle sevenoldstyle eightoldstyle nineoldstyle colon semicolon 61 "
  "threequartersemdash 63 questionsmall 68 Ethsmall 71 onequarter onehalf threequarters oneeighth "
  "threeeighths fiveeighths seveneighths onethird twothirds 86 ff fi fl ffi ffl parenleftinferior "
  "93 parenrightinferior Circumflexsmall hypheninferior Gravesmall Asmall Bsmall Csmall Dsmall "
  "Esmall Fsmall Gsmall Hsmall Ismall Jsmall Ksmall Lsmall Msmall Nsmall Osmall Psmall Qsmall "
  "Rsmall Ssmall Tsmall Usmall Vsmall Wsmall Xsmall Ysmall Zsmall colonmonetary onefitted rupiah "
  "Tildesmall 129 asuperior centsuperior 135 Aacutesmall Agravesmall Acircumflexsmall "
  "Adieresissmall Atildesmall Aringsmall Ccedillasmall Eacutesmall Egravesmall Ecircumflexsmall "
  "Edieresissmall Iacutesmall Igravesmall Icircumflexsmall Idieresissmall Ntildesmall Oacutesmall "
  "Ogravesmall Ocircumflexsmall Odieresissmall Otildesmall Uacutesmall Ugravesmall "
  "Ucircumflexsmall Udieresissmall 161 eightsuperior fourinferior threeinferior sixinferior "
  "eightinferior seveninferior Scaronsmall 169 centinferior twoinferior 172 Dieresissmall 174 "
  "Caronsmall osuperior fiveinferior 178 commainferior periodinferior Yacutesmall 182 "
  "dollarinferior 185 Thornsmall 187 nineinferior zeroinferior Zcaronsmall AEsmall Oslashsmall "
  "questiondownsmall oneinferior Lslashsmall 201 Cedillasmall 207 OEsmall figuredash "
  "hyphensuperior 214 exclamdownsmall 216 Ydieresissmall 218 onesuperior twosuperior "
  "threesuperior foursuperior fivesuperior sixsuperior sevensuperior ninesuperior zerosuperior "
  "228 esuperior rsuperior tsuperior 233 isuperior ssuperior dsuperior 241 lsuperior Ogoneksmall "
  "Brevesmall Macronsmall bsuperior nsuperior msuperior commasuperior periodsuperior "
  "Dotaccentsmall Ringsmall ";

@ Charset 2 is an expert font without the small capitals.

@<Tables of glyph names@>=
constexpr std::string_view expert_subset_names =
  "space dollaroldstyle dollarsuperior parenleftsuperior parenrightsuperior twodotenleader "
  "onedotenleader comma hyphen period fraction zerooldstyle oneoldstyle twooldstyle threeoldstyle "
  "fouroldstyle fiveoldstyle sixoldstyle sevenoldstyle eightoldstyle nineoldstyle colon semicolon "
  "commasuperior threequartersemdash periodsuperior asuperior bsuperior centsuperior dsuperior "
  "esuperior isuperior lsuperior msuperior nsuperior osuperior rsuperior ssuperior tsuperior ff "
  "fi fl ffi ffl parenleftinferior parenrightinferior hyphensuperior colonmonetary onefitted "
  "rupiah centoldstyle figuredash hypheninferior onequarter onehalf threequarters oneeighth "
  "threeeighths fiveeighths seveneighths onethird twothirds zerosuperior onesuperior twosuperior "
  "threesuperior foursuperior fivesuperior sixsuperior sevensuperior eightsuperior ninesuperior "
  "zeroinferior oneinferior twoinferior threeinferior fourinferior fiveinferior sixinferior "
  "seveninferior eightinferior nineinferior centinferior dollarinferior periodinferior "
  "commainferior ";

@ The last eight strings of compact fonts are weights; the four before them are versions, which name
no glyph, and have a letter in front here so as not to be taken for codes.

@<Tables of glyph names@>=
constexpr std::string_view further_strings =
  "onesuperior logicalnot mu trademark Eth onehalf plusminus Thorn onequarter divide brokenbar "
  "degree thorn threequarters twosuperior registered minus eth multiply threesuperior copyright "
  "Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute Ecircumflex Edieresis Egrave "
  "Iacute Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex Odieresis Ograve Otilde Scaron "
  "Uacute Ucircumflex Udieresis Ugrave Yacute Ydieresis Zcaron aacute acircumflex adieresis "
  "agrave aring atilde ccedilla eacute ecircumflex edieresis egrave iacute icircumflex idieresis "
  "igrave ntilde oacute ocircumflex odieresis ograve otilde scaron uacute ucircumflex udieresis "
  "ugrave yacute ydieresis zcaron exclamsmall Hungarumlautsmall dollaroldstyle dollarsuperior "
  "ampersandsmall Acutesmall parenleftsuperior parenrightsuperior twodotenleader onedotenleader "
  "zerooldstyle oneoldstyle twooldstyle threeoldstyle fouroldstyle fiveoldstyle sixoldstyle "
  "sevenoldstyle eightoldstyle nineoldstyle commasuperior threequartersemdash periodsuperior "
  "questionsmall asuperior bsuperior centsuperior dsuperior esuperior isuperior lsuperior "
  "msuperior nsuperior osuperior rsuperior ssuperior tsuperior ff ffi ffl parenleftinferior "
  "parenrightinferior Circumflexsmall hyphensuperior Gravesmall Asmall Bsmall Csmall Dsmall "
  "Esmall Fsmall Gsmall Hsmall Ismall Jsmall Ksmall Lsmall Msmall Nsmall Osmall Psmall Qsmall "
  "Rsmall Ssmall Tsmall Usmall Vsmall Wsmall Xsmall Ysmall Zsmall colonmonetary onefitted rupiah "
  "Tildesmall exclamdownsmall centoldstyle Lslashsmall Scaronsmall Zcaronsmall Dieresissmall "
  "Brevesmall Caronsmall Dotaccentsmall Macronsmall figuredash hypheninferior Ogoneksmall "
  "Ringsmall Cedillasmall questiondownsmall oneeighth threeeighths fiveeighths seveneighths "
  "onethird twothirds zerosuperior foursuperior fivesuperior sixsuperior sevensuperior "
  "eightsuperior ninesuperior zeroinferior oneinferior twoinferior threeinferior fourinferior "
  "fiveinferior sixinferior seveninferior eightinferior nineinferior centinferior dollarinferior "
  "periodinferior commainferior Agravesmall Aacutesmall Acircumflexsmall Atildesmall "
  "Adieresissmall Aringsmall AEsmall Ccedillasmall Egravesmall Eacutesmall Ecircumflexsmall "
  "Edieresissmall Igravesmall Iacutesmall Icircumflexsmall Idieresissmall Ethsmall Ntildesmall "
  "Ogravesmall Oacutesmall Ocircumflexsmall Otildesmall Odieresissmall OEsmall Oslashsmall "
  "Ugravesmall Uacutesmall Ucircumflexsmall Udieresissmall Yacutesmall Thornsmall Ydieresissmall "
  "v001.000 v001.001 v001.002 v001.003 Black Bold Book Light Medium Regular Roman Semibold ";
