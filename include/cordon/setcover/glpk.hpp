#pragma once

// Needs GLPK: link with -lglpk.

#include <cordon/detail/budget.hpp>
#include <cordon/setcover/detail/plain_answers.hpp>
#include <cordon/setcover/model.hpp>
#include <cordon/setcover/solver.hpp>

#include <glpk.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace cordon::setcover {

/// GLPK's simplex method and branch and cut. Without a time limit it runs until it has decided.
class GlpkSolver {
 public:
  [[nodiscard]] Answer solve(const Model& model, const Question& question) const {
    if (auto answer = detail::plain_answer(model, question)) return *std::move(answer);
    detail::Budget budget{detail::Budget::unlimited, question.time_limit, question.stop};
    const Program program = load(model, question.limit);
    const int relaxation = relax(program.get(), budget);
    if (relaxation == GLP_NOFEAS) return {Verdict::infeasible};
    if (relaxation != GLP_OPT) return {};

    const int status = branch(program.get(), budget);
    if (status == GLP_NOFEAS) return {Verdict::infeasible};
    if (status != GLP_OPT && status != GLP_FEAS) return {};
    std::vector<std::uint32_t> sets;
    for (std::uint32_t set = 0; set < model.set_count(); ++set) {
      if (glp_mip_col_val(program.get(), from_one(set)) > 0.5) sets.push_back(set);
    }
    return detail::checked_answer(model, question, std::move(sets));
  }

 private:
  using Program = std::unique_ptr<glp_prob, decltype(&glp_delete_prob)>;

  static int from_one(std::size_t number) { return static_cast<int>(number) + 1; }

  static Program load(const Model& model, std::size_t limit) {
    Program program{glp_create_prob(), &glp_delete_prob};
    glp_prob* const lp = program.get();
    const int limit_row = from_one(model.element_count());
    glp_add_rows(lp, limit_row);
    for (int row = 1; row < limit_row; ++row) glp_set_row_bnds(lp, row, GLP_LO, 1, 0);
    glp_set_row_bnds(lp, limit_row, GLP_UP, 0, static_cast<double>(limit));
    glp_add_cols(lp, static_cast<int>(model.set_count()));
    const std::vector<double> ones(model.element_count() + 2, 1);
    std::vector<int> rows;
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      rows.assign(1, 0);  // GLPK skips the first entry
      for (const std::uint32_t e : model.set(set)) rows.push_back(from_one(e));
      rows.push_back(limit_row);
      glp_set_col_kind(lp, from_one(set), GLP_BV);
      glp_set_obj_coef(lp, from_one(set), 1);
      glp_set_mat_col(lp, from_one(set), static_cast<int>(rows.size()) - 1, rows.data(),
                      ones.data());
    }
    return program;
  }

  /// The simplex method has no callback, so it runs in slices, each from the last one's basis.
  static int relax(glp_prob* lp, detail::Budget& budget) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.it_lim = 200;
    int outcome = GLP_EITLIM;
    while (outcome == GLP_EITLIM && !budget.exhausted_now()) outcome = glp_simplex(lp, &settings);
    return outcome == 0 ? glp_get_status(lp) : GLP_UNDEF;
  }

  static int branch(glp_prob* lp, detail::Budget& budget) {
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.cb_info = &budget;
    settings.cb_func = [](glp_tree* tree, void* info) {
      const bool found = glp_mip_status(glp_ios_get_prob(tree)) == GLP_FEAS;
      if (found || static_cast<detail::Budget*>(info)->exhausted_now()) glp_ios_terminate(tree);
    };
    glp_intopt(lp, &settings);
    return glp_mip_status(lp);
  }
};

}  // namespace cordon::setcover
