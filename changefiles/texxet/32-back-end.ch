A back end is told where a mirror starts and ends.

@x
  virtual void end_page() = 0;
@y
  virtual void begin_reflection(Point at) = 0;
  virtual void end_reflection(Point at) = 0;
  virtual void end_page() = 0;
@z
