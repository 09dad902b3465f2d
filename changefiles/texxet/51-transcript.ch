A program that is not TeX must not say that it is.

@x
  return "This is WefTeX, Version " + std::string(tex_version) + '-' +
         std::to_string(etex_version) + std::string(etex_revision) + '-' +
         std::string(program_version);
@y
  return "This is WefTeX-XeT, Version " + std::string(tex_version) + '-' +
         std::string(program_version);
@z
