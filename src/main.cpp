#include "wrapper/run.h"

int main(int argc, char** argv) { return keyline::wrapper::run({argv, argv + argc}); }
