#include "request.hpp"
#include "steps.hpp"

#include <cordon/errors.hpp>

#include <csignal>
#include <exception>
#include <iostream>
#include <new>
#include <string_view>

namespace {

enum ExitStatus { covered = 0, internal_error = 1, bad_input = 2, no_cover = 3 };

void run(cli::Request request, int argc, char** argv) {
  cli::Input input = cli::read_site_and_walls(request);
  // Only now is the unit known into which a length such as 8m must be converted.
  if (request.names_a_unit && input.site.unit)
    request = cli::parse_arguments(argc, argv, *input.site.unit).value_or(request);
  cli::read_rules_and_sensors(request, input);
  if (request.inspect) return cli::inspect(request, input.site);
  cli::check_outputs(request, input.site);
  std::cerr << input.site.name << ": " << input.description << '\n';
  cli::print(input.site.remarks);
  cli::deliver(request, input.site, cli::solve(request, input));
}

int fail(ExitStatus status, std::string_view kind, std::string_view why) {
  std::cerr << "cordon: " << kind << ": " << why << '\n';
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a write past a quota then fails, and its draft is removed
  std::signal(SIGPIPE, SIG_IGN);  // a reader that leaves early does not cost the files
  try {
    if (const auto request = cli::parse_arguments(argc, argv)) run(*request, argc, argv);
    return std::cout.flush() ? covered : fail(bad_input, "error", "stdout cannot be written");
  } catch (const cordon::InvalidInput& error) {
    return fail(bad_input, "error", error.what());
  } catch (const cordon::NoCover& error) {
    return fail(no_cover, "no cover", error.what());
  } catch (const cli::AuditFailure& error) {
    return fail(no_cover, "failed", error.what());
  } catch (const std::bad_alloc&) {
    return fail(bad_input, "error", "the input is too large for the memory at hand");
  } catch (const std::exception& error) {
    return fail(internal_error, "internal error", error.what());
  }
}
