@* Unicode names.
Windows spells names in 16-bit units, and the engine in bytes. This module translates at the
border. Within the program every name is in UTF-8, as on other systems, so that
\.{\\input} finds the same file everywhere.

@(unicode.hpp@>=
#pragma once
#include <string>
#include <string_view>

namespace weftex {
std::wstring to_wide(std::string_view bytes);
std::string to_utf8(std::wstring_view text);
}

@ Bytes that are not UTF-8 come from an older document, and are read in the user's code page. Each
conversion is called twice, the first time to learn the length.

@c
#include "system/unicode.hpp"
#include <windows.h>

namespace weftex {
std::wstring to_wide(std::string_view bytes) {
  const int size = static_cast<int>(bytes.size());
  const bool is_utf8 =
      MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, bytes.data(), size, nullptr, 0) > 0;
  const auto convert = [&](wchar_t* room, std::size_t length) {
    return MultiByteToWideChar(is_utf8 ? CP_UTF8 : CP_ACP, 0, bytes.data(), size, room,
                               static_cast<int>(length));
  };
  std::wstring text(convert(nullptr, 0), 0);
  convert(text.data(), text.size());
  return text;
}

std::string to_utf8(std::wstring_view text) {
  const auto convert = [&](char* room, std::size_t length) {
    return WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), room,
                               static_cast<int>(length), nullptr, nullptr);
  };
  std::string bytes(convert(nullptr, 0), 0);
  convert(bytes.data(), bytes.size());
  return bytes;
}
}
