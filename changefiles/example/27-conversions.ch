The digits are capitals, as TeX wants them after a double quote.

@x
  case Conversion::etex_revision: return input.insert_text(etex_revision);
@y
  case Conversion::etex_revision: return input.insert_text(etex_revision);
  case Conversion::hexadecimal: {
    const std::int64_t number = scanner.integer();
    std::string digits;
    for (auto rest = number < 0 ? -number : number; rest > 0 || digits.empty(); rest /= 16)
      digits.insert(digits.begin(), "0123456789ABCDEF"[rest % 16]);
    return input.insert_text(number < 0 ? "-" + digits : digits);
  }
@z
