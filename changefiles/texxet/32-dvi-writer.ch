The writer puts out the commands of reflection.

@x
  void end_page();
@y
  void begin_reflection(Point at) override;
  void end_reflection(Point at) override;
  void end_page();
@z

@x
bool is_in_page = false;
@y
bool is_in_page = false;
std::vector<std::size_t> reflections;  // for each open one, how many boxes are open around it
@z

@x
  const auto needed = static_cast<std::int64_t>(bytes + open_boxes.size());
@y
  const auto needed = static_cast<std::int64_t>(bytes + open_boxes.size() + reflections.size());
@z

@x
@ Fonts are numbered in the order of loading. \.{\\nullfont} has no characters, and gets no number.
@y
@ The reader learns the edges of a mirror from where it stands, so we must really go there.

@c
void DviWriter::begin_reflection(Point at) {
  ensure_room(0);
  move_to(at);
  put(dvi::begin_reflection);
  reflections.push_back(open_boxes.size());
}

void DviWriter::end_reflection(Point at) {
  ensure_room(0);
  move_to(at);
  put(dvi::end_reflection);
  reflections.pop_back();
}

@ Fonts are numbered in the order of loading. \.{\\nullfont} has no characters, and gets no number.
@z

@x
  for (; open_boxes.size() > 1; open_boxes.pop_back()) put(dvi::pop);
@y
  for (; !open_boxes.empty(); open_boxes.pop_back()) {
    for (; !reflections.empty() && reflections.back() == open_boxes.size(); reflections.pop_back())
      put(dvi::end_reflection);
    if (open_boxes.size() > 1) put(dvi::pop);
  }
@z
