#include <cordon/io/read.hpp>

#include <cstdio>

int main(int count, char** arguments) {
  if (count != 2) return 2;
  std::puts(cordon::io::describe(cordon::io::read_site(arguments[1])).c_str());
}
