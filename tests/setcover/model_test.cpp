#include "models.hpp"
#include "support/catch.hpp"

#include <cordon/setcover/lp_file.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

TEST_CASE("A model sorts its sets, and refuses an element that it does not have") {
  using Numbers = std::vector<std::uint32_t>;
  cordon::setcover::Model model{4};
  CHECK(model.add_set({3, 1, 3}) == 0);
  CHECK_THROWS_WITH(model.add_set({0, 4}),
                    "set 1 holds element 4, but the model has only 4 elements");
  CHECK(model.add_set({}) == 1);
  CHECK(model.add_set({0, 1, 2}) == 2);
  CHECK(model.entry_count() == 5);
  CHECK(std::ranges::equal(model.set(0), Numbers{1, 3}));
  CHECK(std::ranges::equal(model.transposed().set(1), Numbers{0, 2}));
  CHECK(model.is_cover(Numbers{0, 2}));
  CHECK_FALSE(model.is_cover(Numbers{1, 2}));
  CHECK_FALSE(model.is_cover(Numbers{0, 2, 3}));
}

TEST_CASE("The LP file states the model") {
  cordon::setcover::Model model{3};
  model.add_set({0, 1});
  model.add_set({1});
  CHECK(cordon::setcover::to_lp(model, 1) ==
        "Minimize\n count: y0 + y1\nSubject To\n limit: y0 + y1 <= 1\n"
        " e0: y0 >= 1\n e1: y0 + y1 >= 1\n e2: 0 y0 >= 1\nBinaries\n y0 y1\nEnd\n");
  CHECK_THROWS_AS(cordon::setcover::to_lp(cordon::setcover::Model{3}, 1), cordon::InvalidInput);
}

TEST_CASE("The cbc program solves the LP file") {
  if (std::system("command -v cbc > /dev/null") != 0) {
    WARN("The cbc program is not installed");
    return;
  }
  const auto verdict_of_cbc = [](const std::string& lp) {
    const std::string stem = std::filesystem::temp_directory_path() /
                             ("cordon-" + std::to_string(std::random_device{}()));
    std::ofstream{stem + ".lp"} << lp;
    const int status = std::system(
        ("cbc '" + stem + ".lp' solve solution '" + stem + ".txt' > /dev/null").c_str());
    std::string verdict;
    std::getline(std::ifstream{stem + ".txt"}, verdict);
    std::filesystem::remove(stem + ".lp");
    std::filesystem::remove(stem + ".txt");
    return status == 0 ? verdict : "failed";
  };
  models::Random random{7};
  const auto model = models::planted(random, 10, 6, 200);
  CHECK(verdict_of_cbc(cordon::setcover::to_lp(model, 12))
            .starts_with("Optimal - objective value 10."));
  CHECK(verdict_of_cbc(cordon::setcover::to_lp(model, 9)).starts_with("Infeasible"));
}
