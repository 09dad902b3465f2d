The variant had a seventh whatsit, and the byte for its bracket moved the other fields along.

@x
  uint8_t kind, action, stream, language, left_minimum, right_minimum;
@y
  uint8_t kind, action, bracket, stream, language, left_minimum, right_minimum;
@z

@x
  const auto whatsit = node<Whatsit>();
@y
  const auto whatsit = node<Whatsit>();
  if (whatsit.action == 6)
    return Record("direction").put("end", whatsit.bracket % 2)
        .put("reflected", whatsit.bracket / 10);
@z
