A bracket has a struct of its own.

@x
  case Whatsit::language: return visit(std::type_identity<LanguageNode>{});
@y
  case Whatsit::language: return visit(std::type_identity<LanguageNode>{});
  case Whatsit::direction: return visit(std::type_identity<DirectionNode>{});
@z
