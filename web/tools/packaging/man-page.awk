# Usage: awk -v version=VERSION -f man-page.awk HELP TEMPLATE
# Fills the man page's template with the flags in HELP, which is what `weftex -help` prints.

function roff(text,    result, i, c) {
  for (i = 1; i <= length(text); i++) {
    c = substr(text, i, 1)
    result = result (c == "\\" ? "\\e" : c == "-" ? "\\-" : c)
  }
  return result
}

NR == FNR {
  if ($0 !~ /^  -/) next
  description = $0
  sub(/^ +[^ ]+ +/, "", description)
  parts = split($1, usage, "=")
  flags = flags ".TP\n\\fB" roff(usage[1]) (parts > 1 ? "=\\fI" roff(usage[2]) : "") "\\fR\n"
  flags = flags "\\&" toupper(substr(description, 1, 1)) roff(substr(description, 2)) ".\n"
  next
}

$0 == "@FLAGS@" { printf "%s", flags; next }
{ gsub(/@VERSION@/, version); print }
