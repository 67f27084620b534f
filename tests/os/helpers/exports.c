/* Names that a library defines, and one that it only wants. The first two have the same GNU hash. */
int wanted(void);
int keyaz = 1;
int keybY(void) { return wanted(); }
int other(void) { return keyaz; }
