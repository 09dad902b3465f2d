A formula has one direction throughout.

@x
void MainLoop::obey_math(Lexeme command) {
@y
void MainLoop::obey_math(Lexeme command) {
  if (command.is(Command::direction)) return recovery.illegal(command);
@z
