The stack has the size that settings.mk gives it.

@x
@ Nor can ISO \CPLUSPLUS/ ask for a stack. The smallest that common systems give to a program is a
megabyte, and we count on half of that.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  task(std::min<std::size_t>(wanted, 500000));
@y
@ WebAssembly has two stacks. Variables whose address is taken lie on one in our own memory, and
that is the one we can watch; all else is on Node's, which ends the program when it is full. So we
count on no more of the first than keeps the second well within what \.{thread.js} asks for.

@c
void run_on_stack(std::size_t wanted, const std::function<void(std::size_t)>& task) {
  task(std::min<std::size_t>(wanted, 4000000));
@z
