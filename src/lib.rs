#![allow(dead_code, unused_imports)]
mod input;
mod optimize;
mod plan;
mod plant;
mod problem;
mod text;
pub fn probe() {
    use optimize::Stage::*;
    for path in std::env::args().skip(1) {
        let clock = optimize::Clock::start(std::time::Duration::from_secs(300), &());
        clock.enter(Read);
        let reading = input::read(&std::fs::read(&path).unwrap());
        for p in reading.problems.iter().take(3) {
            eprintln!("{}", p.located(text::Language::English));
        }
        let study = optimize::optimize(reading.plant.unwrap(), false, &clock);
        clock.enter(Write);
        let v = study.verdict();
        println!(
            "{path} gain {:.4} ideal {:.6} mbm {:.6} aao {:.6} sheets {} today {:.6} {:?} opt {} read {:.3} ideal {:.3} alt {:.3} whole {:.3} {:?}",
            v.gain,
            study.ideal.claimed,
            study.month_by_month.claimed,
            study.all_at_once.claimed,
            v.plan.sheets,
            v.today.leftover_cost,
            study.ending,
            v.is_optimal,
            clock.seconds(Read),
            clock.seconds(Ideal),
            clock.seconds(Alternatives),
            clock.seconds(Whole),
            plan::audit(&study)
        );
    }
}
