//! How much work each step of the solver gets, and a switch for each.
//!
//! Work is counted in moves, nodes and elementary steps, so a plan is the same on any machine.

use serde::Deserialize;

/// For measuring the solver. It holds JSON such as `{"without": ["dive"], "warm_moves": 1e6}`.
const VARIABLE: &str = "CUTPLAN_PARAMS";

/// A step that a plan can do without. docs/solver.md says what each earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Step {
    Crossover,
    CountingBound,
    Dive,
    ThinnedLayouts,
    PerturbedLayouts,
    LongRunLayouts,
    Vertices,
    WarmAnnealing,
    CoolAnnealing,
    Descent,
    Retries,
    Proof,
    BranchAndBound,
    Regroup,
    Rebuild,
    Tidy,
    Reassign,
    CoilsAsSheets,
    Slitting,
    Settling,
    SetUpBound,
}

/// Figures "of the plant" are shared among its groups by their needs.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Params {
    /// The steps that are switched off.
    pub without: Vec<Step>,
    /// Of the plant: the elementary steps of its dives.
    pub dive_work: f64,
    /// The same in the classic problem, where a whole sheet is at stake.
    pub dive_work_for_a_sheet: f64,
    /// Of the plant. A small one's best plan may lie far from the ideal plan, so it gets about a second of these.
    pub warm_moves: f64,
    pub warm_moves_with_write_offs: f64,
    /// These three are of one trial of annealing.
    pub warm_moves_per_need: usize,
    pub cool_moves_per_need: usize,
    pub descent_moves_per_need: usize,
    /// For rounding a chain's plan to whole sheets, and for keeping to the earlier plan.
    pub polishing_moves_per_need: usize,
    /// Of a small plant's search over vertices. A larger one gets more, by the square root of its size.
    pub chains_work: f64,
    /// What one chain of that search needs to cool down well.
    pub chain_work_per_squared_need: f64,
    /// Of the plant, for each chain that rebuilds runs.
    pub rebuild_work: f64,
    /// Of the plant: branch and bound for a proof, and then in neighbourhoods for a better plan.
    pub branching_work: f64,
    pub neighbourhood_work: f64,
    /// Of the plant: for planning a few related parts afresh.
    pub regrouping_work: f64,
    /// Of a small plant's annealing on coils. A larger one gets more, in proportion to its size.
    pub slitting_work: f64,
    /// Of a group that is small enough to be proven.
    pub most_branching_needs: usize,
    pub most_branching_slots: usize,
    /// How often the search starts again where the plan breaks a limit that it might keep.
    pub retries: u64,
}

impl Default for Params {
    fn default() -> Self {
        Params {
            without: Vec::new(),
            dive_work: 6e8,
            dive_work_for_a_sheet: 2e10,
            warm_moves: 6e6,
            warm_moves_with_write_offs: 1e7,
            warm_moves_per_need: 15_000,
            cool_moves_per_need: 600,
            descent_moves_per_need: 80,
            polishing_moves_per_need: 1500,
            chains_work: 8.5e8,
            chain_work_per_squared_need: 16e3,
            rebuild_work: 8e7,
            branching_work: 1e7,
            neighbourhood_work: 1.5e7,
            regrouping_work: 1e7,
            slitting_work: 2e9,
            most_branching_needs: 30,
            most_branching_slots: 2000,
            retries: 3,
        }
    }
}

impl Params {
    pub fn from_environment() -> Result<Params, String> {
        let Ok(json) = std::env::var(VARIABLE) else { return Ok(Params::default()) };
        serde_json::from_str(&json).map_err(|error| format!("{VARIABLE}: {error}"))
    }

    pub fn has(&self, step: Step) -> bool {
        !self.without.contains(&step)
    }
}
