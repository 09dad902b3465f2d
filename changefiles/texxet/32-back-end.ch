A back end is told where a mirror starts and ends.

@x
  virtual void special(Point at, std::string_view text) = 0;
@y
  virtual void begin_reflection(Point) {}
  virtual void end_reflection(Point) {}
  virtual void special(Point at, std::string_view text) = 0;
@z
