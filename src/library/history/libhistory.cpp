// libhistory.so.8 has no code of its own: the dynamic linker finds its names in the libreadline that it needs.
