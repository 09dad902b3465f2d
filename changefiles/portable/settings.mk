# ISO C++ alone: web/ as it stands, with no change file and no library.
