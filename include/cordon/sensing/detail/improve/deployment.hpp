#pragma once

// The sensors of a search as they stand, with both views of what they miss: the witnesses, which
// are quick, and the exact coverage, from which the witnesses are learnt.

#include <cordon/sensing/detail/improve/witness_cover.hpp>
#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The fixed sensors have the first slots.
class Deployment {
 public:
  explicit Deployment(const PoseTask& task)
      : index{task.scene},
        cover{task.views},
        exact{task.scene, task.views},
        task_{task},
        used_(task.prices.size(), 0),
        in_cell_(task.scene.cells.size()),
        is_listed_(task.scene.cells.size(), 0),
        slot_count_{to_index(task.fixed.size())},
        revision_{task.scene.revision} {
    for (Index slot = 0; slot < slot_count_; ++slot) {
      cover.put(slot, task.fixed[slot], {});
      exact.set(slot, task.fixed[slot]);
    }
  }

  WitnessIndex index;
  WitnessCover cover;
  ExactCoverage exact;
  Random random{0};

  /// Whether some of the target may stay unseen. A witness then stands for a share of it.
  [[nodiscard]] bool is_partial() const { return task_.share < 1 || task_.aim == Aim::most_seen; }

  /// The slots of the free sensors.
  [[nodiscard]] const std::vector<Index>& free() const { return free_; }
  [[nodiscard]] bool is_fixed(Index slot) const { return slot < task_.fixed.size(); }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] double price_of(Index slot) const {
    return task_.prices[cover.slot(slot).pose.type];
  }
  [[nodiscard]] bool in_stock(Index type) const { return used_[type] < task_.stock[type]; }
  [[nodiscard]] double scale() const { return scale_; }

  [[nodiscard]] std::vector<LocalPose> poses() const {
    std::vector<LocalPose> poses;
    poses.reserve(free_.size());
    for (const Index slot : free_) poses.push_back(cover.slot(slot).pose);
    return poses;
  }

  /// Returns the slot.
  Index add(const LocalPose& pose, Budget& budget) {
    if (spare_slots_.empty()) spare_slots_.push_back(slot_count_++);
    const Index slot = spare_slots_.back();
    spare_slots_.pop_back();
    free_.push_back(slot);
    ++used_[pose.type];
    total_up();
    cover.put(slot, pose, index.seen_from(pose, scale_, budget));
    budget.spend(12 * cover.slot(slot).seen.size());
    exact.set(slot, pose);
    return slot;
  }

  void remove(Index slot, Budget& budget) {
    budget.spend(12 * cover.slot(slot).seen.size() + free_.size() / 4);
    cover.take(slot);
    exact.set(slot, {});
    free_.erase(std::ranges::find(free_, slot));
    spare_slots_.push_back(slot);
    --used_[cover.slot(slot).pose.type];
    total_up();
  }

  /// Removes the free sensors that are not among `poses`, and returns those that it lacks. The
  /// others stay, and need not be measured again.
  std::vector<LocalPose> keep_only(std::span<const LocalPose> poses, Budget& budget) {
    const auto key = [&](const LocalPose& pose) {
      const bool is_round = task_.scene.footprints[pose.type].is_round();
      return std::tuple{pose.point.x, pose.point.y, is_round ? 0 : pose.heading, pose.type};
    };
    std::multimap<decltype(key({})), Index> unwanted;
    for (const Index slot : free_) unwanted.emplace(key(cover.slot(slot).pose), slot);
    std::vector<LocalPose> lacking;
    for (const LocalPose& pose : poses) {
      const auto same = unwanted.extract(key(pose));
      same.empty() ? lacking.push_back(pose) : cover.give_to(same.mapped(), pose.robot);
    }
    for (const auto& entry : unwanted) remove(entry.second, budget);
    total_up();  // the prices may be new
    return lacking;
  }

  void load(const std::vector<LocalPose>& poses, double scale, Budget& budget) {
    const std::vector<LocalPose> lacking = keep_only(poses, budget);
    rescale(scale, budget);
    for (const LocalPose& pose : lacking) {
      if (!budget.overdue()) add(pose, budget);
    }
  }

  void rescale(double scale, Budget& budget) {
    if (std::exchange(scale_, scale) == scale) return;
    exact.set_scale(scale);
    rebuild(index.size(), budget);
  }

  /// Spreads witnesses evenly over the target. Those that it has stay, unless they were for another
  /// aim or for far fewer sensors, and would mislead.
  void seed(std::size_t sensors, Budget& budget) {
    const std::size_t count =
        is_partial() ? 15 * sensors + 1000 + more_detail(85, sensors) : 8 * sensors + 100;
    if (count <= 2 * seed_count_ && seeded_for_ == task_.aim) return;
    seed_count_ = count;
    seeded_for_ = task_.aim;
    kept_ = 0;
    replace_witnesses({});
    sow([](Index) { return true; });
    look_again(budget);
    for (Index cell = 0; cell < task_.scene.cells.size(); ++cell) note_for_learning(cell);
  }

  /// After the scene's obstacles have changed: removes the free sensors that this concerns, and
  /// renews the witnesses there. All else that was learned stays.
  void catch_up(Budget& budget) {
    const Scene& scene = task_.scene;
    const std::size_t since = std::exchange(revision_, scene.revision);
    if (since == revision_) return;
    exact.catch_up(since);
    Expansion expansion{scene.mesh};
    const auto sees_change = [&](const LocalPose& pose) {
      const auto has_changed = [&](Index t) { return scene.has_triangle_changed(t, since); };
      return has_changed(pose.triangle) || scene.is_at_added_obstacle(pose.point) ||
             std::ranges::any_of(scene.windows_of(pose, scale_, expansion), has_changed,
                                 &ViewCone::triangle);
    };
    for (Index slot = 0; is_fixed(slot); ++slot) {
      if (sees_change(task_.fixed[slot])) exact.set(slot, task_.fixed[slot]);
      cover.take(slot);
      cover.put(slot, task_.fixed[slot], {});
    }
    for (const Index slot : std::vector{free_}) {
      if (sees_change(cover.slot(slot).pose)) remove(slot, budget);
    }
    budget.spend(expansion.take_work() + 10 * scene.cells.size());
    const auto has_changed = [&](Index cell) { return scene.has_cell_changed(cell, since); };
    std::erase_if(to_learn_, [&](Index cell) { return cell >= scene.cells.size(); });
    is_listed_.resize(scene.cells.size(), 0);
    replace_witnesses(witnesses_where([&](Index i) { return !has_changed(index[i].cell); }));
    sow(has_changed);
    look_again(budget);
  }

  void remember_what_is_seen() {
    for (Index i = 0; i < notes_.size(); ++i)
      notes_[i].was_seen = cover.witness(i).rank == no_index;
  }

  [[nodiscard]] bool was_seen(Index witness) const { return notes_[witness].was_seen; }

  /// Makes a witness count for more, as row weighting does with what stays uncovered.
  void raise(Index witness) {
    Note& note = notes_[witness];
    note.emphasis =
        is_partial() ? std::min(note.emphasis * emphasis_growth, most_emphasis) : note.emphasis + 1;
    note.last_missed = std::max(note.last_missed, ++clock_);
    cover.set_weight(witness, weight_of(note));
  }

  /// Lets old emphasis fade.
  void fade(double factor, Budget& budget) {
    for (Index i = 0; i < notes_.size(); ++i) {
      if (notes_[i].emphasis <= 1) continue;
      notes_[i].emphasis = 1 + factor * (notes_[i].emphasis - 1);
      cover.set_weight(i, weight_of(notes_[i]));
    }
    budget.spend(5 * notes_.size());
  }

  /// A seen witness of a partial cover may stand for far more than would be lost with it, and then
  /// pins its sensor for good. So heavy ones lose weight; once unseen, they are weighed anew.
  void unpin(Budget& budget) {
    constexpr double decay = 0.7;
    const double light = exact.uncovered_share() / to_double(free_.size() + 1);
    for (Index i = 0; i < notes_.size(); ++i) {
      if (notes_[i].share <= light || cover.witness(i).rank != no_index) continue;
      notes_[i].share *= decay;
      cover.set_weight(i, weight_of(notes_[i]));
    }
    budget.spend(5 * notes_.size());
  }

  /// Brings the exact coverage up to date.
  void measure(Budget& budget) {
    for (const Index cell : exact.update(budget)) note_for_learning(cell);
  }

  /// Makes the witnesses tell what `measure` found.
  void learn(Budget& budget) {
    const std::size_t most =
        seed_count_ + kept_per_sensor * (free_.size() + 10) + more_detail(180, free_.size() + 10);
    if (index.size() > std::max(most, kept_ + kept_ / 2) && cover.unseen().size() < most / 2 &&
        (budget.has_time_for(looking_work_) || index.size() > 4 * most)) {
      rebuild(seed_count_ + (most - seed_count_) / 2, budget);
      kept_ = index.size();
    }
    is_partial() ? weigh_gaps(budget) : mark_gaps(budget);
  }

  void forget_unseen(Budget& budget) { rebuild(index.size(), budget, false); }

  /// Gives every blind cell a new witness, for when the old ones lead nowhere.
  void renew(Budget& budget) {
    for (Index cell = 0; cell < task_.scene.cells.size(); ++cell) {
      if (exact.gaps_in(cell).empty()) continue;
      // A gap's own points lie in its far corner, which may be out of every sensor's reach.
      const TargetPoint target = task_.scene.random_point(cell, random);
      const std::vector<Index> viewers = viewers_of(target, task_.views);
      budget.spend(300);
      if (viewers.size() < task_.views && random.chance(0.7)) {
        append(target, {blind_share(cell) / 2, 1, ++clock_}, viewers);
      } else {
        add_in_gap(cell, blind_share(cell) / 2, budget);
      }
    }
  }

 private:
  /// In a partial cover a witness's weight must stay near its true share, or nothing is given up.
  static constexpr double emphasis_growth = 1.6;
  static constexpr double most_emphasis = 4;
  /// More witnesses slow every step, and fewer are learnt again and again.
  static constexpr std::size_t kept_per_sensor = 40;
  static constexpr std::size_t least_learnt = 8;
  static constexpr std::size_t unseen_per_sensor = 10;
  /// A witness in a gap's corner makes a sensor see all of the gap, and one in its middle most of
  /// it.
  static constexpr double corner_share = 0.7;
  static constexpr double toward_corner = 0.5;
  /// A cell gets a new witness if its unseen ones stand for less than this of what is blind.
  static constexpr double least_told = 0.6;

  static constexpr std::uint64_t never_dropped = std::numeric_limits<std::uint64_t>::max();

  struct Note {
    double share;
    double emphasis;
    std::uint64_t last_missed;
    bool was_seen = false;
  };
  using Witnesses = std::vector<std::pair<TargetPoint, Note>>;

  [[nodiscard]] double weight_of(const Note& note) const {
    return is_partial() ? note.emphasis * std::max(note.share, 1e-15) : note.emphasis;
  }

  void note_for_learning(Index cell) {
    if ((is_partial() || !exact.gaps_in(cell).empty()) && std::exchange(is_listed_[cell], 1) == 0)
      to_learn_.push_back(cell);
  }

  /// For the most seen, the choice of what to give up needs a finer picture: so many more witnesses
  /// for each sensor. Among very many sensors, the number of steps counts for more.
  [[nodiscard]] std::size_t more_detail(std::size_t each, std::size_t sensors) const {
    constexpr std::size_t most_sensors = 200;
    return task_.aim == Aim::most_seen ? each * std::min(sensors, most_sensors) : 0;
  }

  void total_up() {
    price_ = 0;
    for (std::size_t type = 0; type < used_.size(); ++type)
      price_ += to_double(used_[type]) * task_.prices[type];
  }

  void append(const TargetPoint& target, const Note& note, std::span<const Index> viewers) {
    in_cell_[target.cell].push_back(index.add(target));
    notes_.push_back(note);
    cover.add_witness(weight_of(note), viewers);
  }

  /// Spreads witnesses evenly over the cells that are `wanted`. No sensor knows of them yet.
  template <std::predicate<Index> Wanted>
  void sow(Wanted&& wanted) {
    const Scene& scene = task_.scene;
    const double count = to_double(seed_count_);
    double due = random.unit();
    for (Index cell = 0; cell < scene.cells.size(); ++cell) {
      if (!wanted(cell)) continue;
      due += scene.cells[cell].share * count;
      const auto whole = static_cast<std::size_t>(due);
      due -= to_double(whole);
      for (std::size_t i = 0; i < whole; ++i)
        append(scene.random_point(cell, random), {1 / count, 1, never_dropped}, {});
    }
  }

  template <std::predicate<Index> Wanted>
  [[nodiscard]] Witnesses witnesses_where(Wanted&& wanted) const {
    Witnesses found;
    for (Index i = 0; i < index.size(); ++i) {
      if (wanted(i)) found.emplace_back(index[i], notes_[i]);
    }
    return found;
  }

  void replace_witnesses(Witnesses witnesses) {
    for (Index i = 0; i < index.size(); ++i) in_cell_[index[i].cell].clear();
    in_cell_.resize(task_.scene.cells.size());
    index.clear();
    notes_.clear();
    cover.clear_witnesses();
    std::ranges::stable_sort(witnesses, {}, [](const auto& entry) { return entry.first.cell; });
    for (const auto& [target, note] : witnesses) append(target, note, {});
  }

  /// For witnesses that no sensor knows of.
  void look_again(Budget& budget) {
    const std::uint64_t before = budget.spent();
    const auto look = [&](Index slot) {
      cover.put(slot, cover.slot(slot).pose,
                index.seen_from(cover.slot(slot).pose, scale_, budget));
    };
    for (Index slot = 0; is_fixed(slot); ++slot) look(slot);
    for (const Index slot : free_) look(slot);
    budget.spend(200 * std::size_t{index.size()});
    looking_work_ = budget.spent() - before;
  }

  /// Keeps the `count` witnesses that were missed last, and looks at them again. The unseen ones
  /// all stay or all go.
  void rebuild(std::size_t count, Budget& budget, bool keeps_unseen = true) {
    for (const Index i : cover.unseen())
      notes_[i].last_missed = std::max(notes_[i].last_missed, clock_);
    Witnesses kept =
        witnesses_where([&](Index i) { return keeps_unseen || cover.witness(i).rank == no_index; });
    std::ranges::stable_sort(kept, std::greater<>{},
                             [](const auto& entry) { return entry.second.last_missed; });
    kept.resize(std::min(kept.size(), count + cover.unseen().size()));
    replace_witnesses(std::move(kept));
    look_again(budget);
  }

  [[nodiscard]] double blind_share(Index cell) const {
    double share = 0;
    for (const BlindGap& gap : exact.gaps_in(cell)) share += gap.share;
    return share;
  }

  [[nodiscard]] std::vector<Index> viewers_of(const TargetPoint& target, std::size_t most) const {
    std::vector<Index> viewers;
    exact.for_each_viewer(target, [&](Index slot) {
      if (viewers.size() < most && std::ranges::count(viewers, slot) == 0) viewers.push_back(slot);
    });
    return viewers;
  }

  void add_in_gap(Index cell, double share, Budget& budget) {
    const std::span<const BlindGap> gaps = exact.gaps_in(cell);
    double at = random.unit() * blind_share(cell);
    const BlindGap* gap = gaps.data();
    while (gap != &gaps.back() && (at -= gap->share) > 0) ++gap;
    const TargetPoint target{is_partial()
                                 ? lerp(gap->middle, gap->corner, toward_corner * random.unit())
                             : random.chance(corner_share) ? gap->corner
                                                           : gap->middle,
                             cell};
    // In a sliver, rounding can find a view that the gap lacks.
    append(target, {share, 1, ++clock_}, viewers_of(target, task_.views - 1));
    budget.spend(300);
  }

  /// For a full cover: a witness in some of the blind cells.
  void mark_gaps(Budget& budget) {
    std::erase_if(to_learn_, [&](Index cell) {
      return exact.gaps_in(cell).empty() && std::exchange(is_listed_[cell], 0) != 0;
    });
    const std::size_t count = std::min(to_learn_.size(), least_learnt + free_.size() / 2);
    for (std::size_t i = 0; i < count; ++i) {
      std::swap(to_learn_[i], to_learn_[i + random.below(to_learn_.size() - i)]);
      add_in_gap(to_learn_[i], 0, budget);
    }
  }

  /// For a partial cover: in each cell, the unseen witnesses' shares add up to what is blind. Of
  /// the cells with very little, a fixed selection stands in for all, which keeps the witnesses
  /// few.
  void weigh_gaps(Budget& budget) {
    const double missed = task_.aim == Aim::most_seen ? exact.uncovered_share() : 1 - task_.share;
    const std::size_t sensors = free_.size() + 20;
    const double least = missed / to_double(unseen_per_sensor * sensors + more_detail(90, sensors));
    for (const Index cell : to_learn_) {
      is_listed_[cell] = 0;
      const double blind = blind_share(cell);
      const double due = blind > least * Random{cell}.unit() ? std::max(blind, least) : 0;
      double told = 0;
      for (const Index i : in_cell_[cell])
        told += cover.witness(i).rank != no_index ? notes_[i].share : 0;
      budget.spend(20 + 4 * in_cell_[cell].size());
      if (told < least_told * due) {
        add_in_gap(cell, due - told, budget);
        continue;
      }
      for (const Index i : in_cell_[cell]) {
        if (told == 0 || cover.witness(i).rank == no_index) continue;
        notes_[i].share *= std::max(due, blind) / told;
        cover.set_weight(i, weight_of(notes_[i]));
      }
    }
    to_learn_.clear();
  }

  const PoseTask& task_;
  double scale_ = 1;
  std::vector<Index> free_;
  std::vector<Index> spare_slots_;
  std::vector<std::size_t> used_;  // of each type
  double price_ = 0;
  std::vector<Note> notes_;  // for each witness
  std::vector<std::vector<Index>> in_cell_;
  std::vector<Index> to_learn_;
  std::vector<char> is_listed_;
  Index slot_count_;
  std::size_t revision_;  // of the scene
  Aim seeded_for_ = Aim::cheapest;
  std::size_t seed_count_ = 0;
  std::size_t kept_ = 0;
  std::uint64_t looking_work_ = 0;  // of the last `look_again`
  std::uint64_t clock_ = 0;
};

}  // namespace cordon::detail
