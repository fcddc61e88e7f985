#pragma once

// Dominance: a set inside another is never needed, and an element needs no attention if every set
// that holds some other element holds it too.

#include <cordon/detail/budget.hpp>
#include <cordon/setcover/model.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A smaller model with the same least cover. Each of its covers is one of the original too.
struct Reduction {
  setcover::Model model{};
  /// The original numbers of its sets and of its elements, ascending.
  std::vector<std::uint32_t> sets{};
  std::vector<std::uint32_t> elements{};
};

inline Reduction unreduced(setcover::Model model) {
  Reduction reduction{std::move(model)};
  reduction.sets.resize(reduction.model.set_count());
  reduction.elements.resize(reduction.model.element_count());
  std::iota(reduction.sets.begin(), reduction.sets.end(), 0U);
  std::iota(reduction.elements.begin(), reduction.elements.end(), 0U);
  return reduction;
}

/// Finds the sets that contain a given one, 64 at a time.
class SupersetFinder {
 public:
  /// `holders` is `model` transposed.
  SupersetFinder(const setcover::Model& model, const setcover::Model& holders) : model_{&model} {
    starts_.reserve(holders.set_count() + 1);
    for (std::size_t e = 0; e < holders.set_count(); ++e) {
      starts_.push_back(words_.size());
      for (const std::uint32_t set : holders.set(e)) {
        if (words_.size() == starts_.back() || words_.back().number != set / 64) {
          words_.push_back({set / 64, 0});
        }
        words_.back().bits |= std::uint64_t{1} << (set % 64);
      }
    }
    starts_.push_back(words_.size());
  }

  /// The other sets that hold every element of `set`, which is not empty.
  const std::vector<std::uint32_t>& of(std::uint32_t set, Budget& budget) {
    const auto members = model_->set(set);
    const auto first = holders_of(members.front());
    alive_.assign(first.begin(), first.end());
    for (Word& word : alive_) {
      if (word.number == set / 64) word.bits &= ~(std::uint64_t{1} << (set % 64));
    }
    // Elements that are far apart share the fewest sets, so they go first.
    budget.spend(work_per_word * (alive_.size() + keep_holders_of(members.back())));
    for (std::size_t stride = std::bit_floor(members.size()); stride > 0; stride /= 2) {
      for (std::size_t i = stride; i < members.size() && !alive_.empty(); i += 2 * stride) {
        budget.spend(work_per_word * keep_holders_of(members[i]));
      }
    }
    found_.clear();
    for (Word word : alive_) {
      for (; word.bits != 0; word.bits &= word.bits - 1) {
        found_.push_back(64 * word.number + static_cast<unsigned>(std::countr_zero(word.bits)));
      }
    }
    return found_;
  }

 private:
  static constexpr std::uint64_t work_per_word = 3;

  struct Word {
    std::uint32_t number;
    std::uint64_t bits;
  };

  [[nodiscard]] std::span<const Word> holders_of(std::uint32_t e) const {
    return {words_.data() + starts_[e], starts_[e + 1] - starts_[e]};
  }

  /// Returns how many words it read.
  std::size_t keep_holders_of(std::uint32_t e) {
    const auto holders = holders_of(e);
    std::size_t at = 0;
    std::size_t kept = 0;
    for (const Word word : alive_) {
      while (at < holders.size() && holders[at].number < word.number) ++at;
      if (at == holders.size()) break;
      alive_[kept] = {word.number,
                      holders[at].number == word.number ? word.bits & holders[at].bits : 0};
      kept += static_cast<std::size_t>(alive_[kept].bits != 0);
    }
    alive_.resize(kept);
    return at + kept + 2;
  }

  const setcover::Model* model_;
  std::vector<std::size_t> starts_;
  std::vector<Word> words_;
  std::vector<Word> alive_;
  std::vector<std::uint32_t> found_;
};

/// Drops the empty sets and those that another contains. Of equal sets the last stays.
inline void drop_dominated_sets(Reduction& reduction, Budget& budget) {
  const setcover::Model& model = reduction.model;
  SupersetFinder supersets{model, model.transposed()};
  budget.spend(4 * model.entry_count());
  std::vector<char> dropped(model.set_count(), 0);
  setcover::Model smaller{model.element_count()};
  for (std::uint32_t set = 0; set < model.set_count(); ++set) {
    if (model.set(set).empty()) continue;
    if (!budget.exhausted()) {
      for (const std::uint32_t other : supersets.of(set, budget)) {
        if (dropped[other] == 0) dropped[set] = 1;
      }
    }
    if (dropped[set] == 0) reduction.sets[smaller.add_set(model.set(set))] = reduction.sets[set];
  }
  reduction.sets.resize(smaller.set_count());
  reduction.model = std::move(smaller);
}

/// Drops each element that is covered whenever some other is.
inline void drop_implied_elements(Reduction& reduction, Budget& budget) {
  const setcover::Model holders = reduction.model.transposed();
  SupersetFinder implied{holders, reduction.model};
  budget.spend(6 * holders.entry_count());
  std::vector<char> dropped(holders.set_count(), 0);
  for (std::uint32_t e = 0; e < holders.set_count() && !budget.exhausted(); ++e) {
    if (dropped[e] != 0 || holders.set(e).empty()) continue;
    for (const std::uint32_t other : implied.of(e, budget)) dropped[other] = 1;
  }
  setcover::Model smaller{holders.element_count()};
  for (std::uint32_t e = 0; e < holders.set_count(); ++e) {
    if (dropped[e] == 0)
      reduction.elements[smaller.add_set(holders.set(e))] = reduction.elements[e];
  }
  reduction.elements.resize(smaller.set_count());
  reduction.model = smaller.transposed();
}

/// Applies both rules until they gain little. If `budget` ends, the result is still valid.
inline Reduction reduce(setcover::Model model, Budget& budget) {
  constexpr double worthwhile = 0.9;  // a round that keeps more of the entries is the last
  Reduction reduction = unreduced(std::move(model));
  while (!budget.exhausted()) {
    const auto before = static_cast<double>(reduction.model.entry_count());
    drop_dominated_sets(reduction, budget);
    drop_implied_elements(reduction, budget);
    if (static_cast<double>(reduction.model.entry_count()) >= worthwhile * before) break;
  }
  return reduction;
}

/// For each of the original's `sets`, the set of the reduction that holds the most of its elements.
/// This carries a start over.
inline std::vector<std::uint32_t> nearest_kept_sets(const setcover::Model& original,
                                                    const Reduction& reduction,
                                                    std::span<const std::uint32_t> sets) {
  const setcover::Model holders = reduction.model.transposed();
  std::vector<std::span<const std::uint32_t>> holders_of(original.element_count());
  for (std::size_t e = 0; e < holders.set_count(); ++e) {
    holders_of[reduction.elements[e]] = holders.set(e);
  }
  std::vector<std::uint32_t> shared(reduction.model.set_count(), 0);
  std::vector<std::uint32_t> nearest;
  for (const std::uint32_t set : sets) {
    std::uint32_t most = 0;
    std::uint32_t best = 0;
    for (const std::uint32_t e : original.set(set)) {
      for (const std::uint32_t kept : holders_of[e]) {
        if (++shared[kept] > most) most = shared[best = kept];
      }
    }
    for (const std::uint32_t e : original.set(set)) {
      for (const std::uint32_t kept : holders_of[e]) shared[kept] = 0;
    }
    if (most > 0) nearest.push_back(best);
  }
  return nearest;
}

}  // namespace cordon::detail
