One more conversion.

@x
  compare_strings, uniform_deviate, normal_deviate
@y
  compare_strings, uniform_deviate, normal_deviate, hexadecimal
@z
