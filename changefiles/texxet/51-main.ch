The program has its own name.

@x
  return "WefTeX " + std::string(program_version) + " (TeX " + std::string(tex_version) + ", e-TeX "
         + std::to_string(etex_version) + std::string(etex_revision) + ")\n"
         "D. E. Knuth's TeX and the NTS team's e-TeX, written anew. MIT licence.\n";
@y
  return "WefTeX-XeT " + std::string(program_version) + " (TeX " + std::string(tex_version) + ")\n"
         "D. E. Knuth's and P. MacKay's TeX-XeT, written anew. MIT licence.\n";
@z
