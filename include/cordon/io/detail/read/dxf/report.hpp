#pragma once

// Says what was taken from a drawing and what was left, in remarks and in the survey.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/text/mentions.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// The layers that hold anything, the fullest first. One counts as taken if any of it is.
inline std::vector<Survey::Part> survey_layers(const Scene& scene, const Choice& choice) {
  std::vector<Survey::Part> parts;
  for (const DrawingLayer& layer : scene.drawing().layers)
    parts.push_back({layer.name, 0, Survey::Use::left_out});
  // An insert counts by its contents, unless it is taken as a position.
  for (const Item& item : scene.items)
    parts[item.layer].count += item.kind() != Kind::insert ? 1U : 0U;
  for (const Index i : choice.taken) {
    std::size_t& count = parts[scene.items[i].layer].count;
    count = std::max<std::size_t>(count, 1);
  }
  for (const Index i : choice.fittings) parts[scene.items[i].layer].use = Survey::Use::fittings;
  for (const Index i : choice.taken) parts[scene.items[i].layer].use = Survey::Use::taken;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (scene.hidden_counts[i] == 0 || parts[i].use == Survey::Use::taken) continue;
    parts[i].count += scene.hidden_counts[i];
    parts[i].use = Survey::Use::hidden;
  }
  std::erase_if(parts, [](const Survey::Part& part) { return part.count == 0; });
  std::ranges::stable_sort(parts, std::ranges::greater{}, &Survey::Part::count);
  return parts;
}

inline std::string layers_used_as(Survey::Use use, const std::vector<Survey::Part>& parts) {
  std::vector<std::string> names;
  for (const Survey::Part& part : parts) {
    if (part.use == use) names.push_back(part.name);
  }
  return some_of(names);
}

/// `what` is what was looked for, such as "walls".
inline void note_layers(const std::vector<Survey::Part>& parts, Basis basis,
                        const std::string& what, Document& document) {
  const bool is_guess =
      basis == Basis::look || basis == Basis::names_and_look || basis == Basis::fallback;
  if (!is_guess && parts.size() < 2) return;
  std::string line =
      basis == Basis::look ? "no layer is named for walls, so took what looks like them on "
      : basis == Basis::names_and_look ? "the layers named for walls or columns hold little, so "
                                         "took what looks like walls too, on "
      : basis == Basis::fallback ? "no name and no pairs of lines tell the walls, so took all on "
                                 : "took the " + what + " from ";
  line += layers_used_as(Survey::Use::taken, parts);
  for (const auto& [use, lead] : {std::pair{Survey::Use::fittings, "; doors and windows from "},
                                  std::pair{Survey::Use::left_out, "; left out "},
                                  std::pair{Survey::Use::hidden, "; hidden are "}}) {
    if (const std::string names = layers_used_as(use, parts); !names.empty())
      line.append(lead).append(names);
  }
  const bool obeys_where = document.purpose == Purpose::walls || document.is_site;
  if (basis != Basis::asked && obeys_where) line += " (see --where layer=NAME)";
  (is_guess ? document.remarks.warnings : document.remarks.notes).push_back(line);
}

inline std::string blocks_text(const Scene& scene, const std::set<Index>& blocks) {
  std::vector<std::string> names;
  names.reserve(blocks.size());
  for (const Index block : blocks) names.push_back(scene.drawing().blocks[block].name);
  return (names.size() == 1 ? "the block " : "the blocks ") + some_of(names);
}

/// The list of layers does not show what the names of blocks have decided.
inline void note_named_blocks(const Scene& scene, const Choice& choice, Remarks& remarks) {
  if (choice.basis == Basis::asked) return;
  std::set<Index> blocks;
  for (const Index i : choice.taken) {
    const Item& item = scene.items[i];
    const bool is_named = item.meaning == Meaning::wall || item.meaning == Meaning::column ||
                          item.meaning == Meaning::wall_pattern;
    if (is_named && scene.meanings[item.layer] == Meaning::unknown)
      blocks.insert(scene.copies[item.copy].named_by);
  }
  if (blocks.empty()) return;
  remarks.notes.push_back("took " + blocks_text(scene, blocks) +
                          " for walls or columns, by name (see --where)");
}

/// `walls` are the lines that were taken though they were named for doors or windows.
inline void tell_of_wings(const Scene& scene, const std::set<Index>& wings, const Items& walls,
                          Remarks& remarks) {
  const bool has_wing = std::ranges::any_of(
      walls, [&](Index i) { return scene.items[i].meaning != Meaning::fitting; });
  if (wings.empty()) return;
  if (!has_wing) {
    remarks.notes.push_back(
        "took the lines of " + blocks_text(scene, wings) +
        " for doors or windows, by name, though they span a room (see --where)");
    return;
  }
  remarks.warnings.push_back(
      "passed over the name of " + blocks_text(scene, wings) +
      ", as no door or window is so large, and took lines there for walls; if they are none, put "
      "them on a layer of their own in the CAD program, and see --where");
}

/// What cannot be read matters where it might have been taken.
inline void warn_of_unread(const Scene& scene, const Choice& choice, const Items& picked,
                           Remarks& remarks) {
  std::vector<bool> matters(scene.drawing().layers.size(), choice.taken.empty());
  for (const Index i : choice.taken) matters[scene.items[i].layer] = true;
  std::map<std::string, std::size_t> counts;
  for (const Index i : picked) {
    const Item& item = scene.items[i];
    const bool is_wall = item.meaning == Meaning::wall || contains(item.entity->text, "WALL");
    if (item.kind() == Kind::unknown &&
        (matters[item.layer] || is_wall || choice.basis == Basis::asked))
      ++counts[item.entity->text];
  }
  std::vector<std::string> types;
  std::size_t total = 0;
  for (const auto& [type, count] : counts) {
    types.push_back(type);
    total += count;
  }
  if (total > 0) {
    remarks.warnings.push_back("left out " + counted(total, "entity", "entities") + " of type " +
                               some_of(types) + "; in the CAD program, explode them into lines");
  }
  if (!scene.missing_blocks.empty()) {
    remarks.warnings.push_back(
        "it inserts " + some_of({scene.missing_blocks.begin(), scene.missing_blocks.end()}) +
        " without the contents; in the CAD program, bind the external references");
  }
  if (scene.drawing().has_clipped_blocks)
    remarks.warnings.emplace_back("it has clipped blocks, which are read whole");
}

/// A drawing with more than a picture can show is thinned out evenly.
inline void survey_left_out(const Scene& scene, const Choice& choice, Shape& left_out) {
  constexpr std::size_t most_vertices = 300'000;
  const Items rest =
      without(items_where(scene, &Item::is_drawn), united(choice.taken, choice.fittings));
  std::size_t vertices = 0;
  for (const Index i : rest) vertices += scene.items[i].entity->vertices;
  Flattener flatten{infinity, Limits{}};
  for (std::size_t k = 0; k < rest.size(); k += 1 + vertices / most_vertices) {
    if (flatten.vertices() > 2 * most_vertices) break;
    append(left_out.lines, scene.paths_of(scene.items[rest[k]], flatten));
  }
}

inline void report(const Scene& scene, const Choice& choice, const Items& picked,
                   const std::string& what, Document& document) {
  std::vector<Survey::Part> parts = survey_layers(scene, choice);
  warn_of_unread(scene, choice, picked, document.remarks);
  const std::size_t on_paper = scene.drawing().in_paper_space;
  const std::string paper = counted(on_paper, "entity", "entities") + " in paper space";
  if (choice.taken.empty()) {
    const std::string hidden = layers_used_as(Survey::Use::hidden, parts);
    document.why_empty = "the drawing's model shows no " + what;
    if (on_paper > 0) document.why_empty += "; it has " + paper;
    if (!hidden.empty())
      document.why_empty += "; --where layer=NAME takes a hidden layer: " + hidden;
    for (const std::string& warning : document.remarks.warnings)
      document.why_empty.append("; ").append(warning);
  } else {
    note_layers(parts, choice.basis, what, document);
    if (on_paper > 0) document.remarks.notes.push_back("left out " + paper);
  }
  append(document.survey.layers, std::move(parts));
  if (document.is_site) survey_left_out(scene, choice, document.survey.left_out);
}

}  // namespace cordon::io::detail::dxf
