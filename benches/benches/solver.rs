//! Parsing, one phase of recompression, and whole solves. Throughput is in symbols.
//!
//! `cargo bench -p wordeq-benches --bench solver -- solve/linear` runs a part.

use std::hint::black_box;
use std::time::Duration;

use criterion::{
    BatchSize, BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use wordeq_benches::{Answer, Case, FAMILIES, mixed};
use wordeq_recompress::{
    Candidate, Cell, Layout, Recompression, Store, Tester, Trimmed, Work, trim,
};
use wordeq_solve::{Engine, Equation, Parser, Solutions, Solver};

const SIZE: usize = 1 << 18;
const SEED: u64 = 1;

fn cases() -> impl Iterator<Item = (&'static str, Case)> {
    FAMILIES.iter().map(|family| (family.name, family.generate(SIZE, SEED)))
}

fn parse(line: &str) -> Equation {
    let mut equation = Equation::default();
    Parser::new().parse_line(line, &mut equation).expect("generated equations are well formed");
    equation
}

fn lengths(solutions: &Solutions) -> Answer {
    match solutions {
        Solutions::None => Answer::None,
        Solutions::Finite(words) => Answer::Finite(words.iter().map(|word| word.len()).collect()),
        Solutions::Family(family) => Answer::Family { start: family.start(), step: family.step() },
        Solutions::All => Answer::All,
    }
}

fn parsing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("parse");
    let (parser, mut equation) = (Parser::new(), Equation::default());
    for (name, case) in cases().filter(|(name, _)| ["three", "aligned"].contains(name)) {
        group.throughput(Throughput::Elements(case.symbols() as u64));
        let plain = case.to_string();
        let spellings = [("greek", plain.replace('a', "α").replace('b', "β")), ("ascii", plain)];
        for (spelling, line) in spellings {
            assert_eq!(parse(&line).size(), case.symbols());
            group.bench_function(BenchmarkId::new(spelling, name), |bencher| {
                bencher.iter(|| parser.parse_line(black_box(&line), &mut equation));
            });
        }
    }
}

/// Leaves the tests out of a phase, so that only pops and compression are timed.
struct RejectAll;

impl Tester for RejectAll {
    fn solves(&mut self, _: &Store, _: Candidate, _: &mut Work) -> bool {
        false
    }
}

fn first_phase(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("phase");
    group.sampling_mode(SamplingMode::Flat);
    for (name, case) in cases() {
        let cell = |symbol: u8| if symbol == b'X' { u8::VARIABLE } else { symbol };
        let [left, right] =
            [&case.left, &case.right].map(|side| Vec::from_iter(side.bytes().map(cell)));
        let Trimmed::Normal(sides) = trim([&left, &right]) else { continue };
        group.throughput(Throughput::Elements(case.symbols() as u64));
        for (layout_name, layout) in [("succinct", Layout::SUCCINCT), ("plain", Layout::Plain)] {
            let load = || {
                let (mut engine, mut work) = (Recompression::default(), Work::default());
                engine.load(&[sides], layout, &mut work);
                (engine, work)
            };
            group.bench_function(BenchmarkId::new(layout_name, name), |bencher| {
                bencher.iter_batched_ref(
                    load,
                    |(engine, work)| engine.phase(&mut RejectAll, &mut (), work),
                    BatchSize::PerIteration,
                );
            });
        }
    }
}

fn whole_solves(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("solve");
    group.sampling_mode(SamplingMode::Flat);
    for (name, case) in cases() {
        let equation = parse(&case.to_string());
        group.throughput(Throughput::Elements(case.symbols() as u64));
        for &engine in Engine::ALL {
            let mut solver = Solver::with_engine(engine);
            group.bench_function(BenchmarkId::new(engine.name(), name), |bencher| {
                assert_eq!(lengths(&solver.solve(&equation)), case.answer);
                bencher.iter(|| solver.solve(black_box(&equation)));
            });
        }
    }
}

/// Equations of about 50 symbols through one solver, as a caller such as an SMT solver sends them.
fn small_solves(criterion: &mut Criterion) {
    let sides: Vec<(String, String)> = mixed::short_stream(SEED).take(1000).collect();
    let equations: Vec<Equation> =
        sides.iter().map(|(left, right)| parse(&format!("{left} = {right}"))).collect();
    let mut group = criterion.benchmark_group("small");
    group.sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements(equations.iter().map(|e| e.size() as u64).sum()));
    for &engine in Engine::ALL {
        let mut solver = Solver::with_engine(engine);
        for ((left, right), equation) in sides.iter().zip(&equations) {
            assert_eq!(lengths(&solver.solve(equation)), Answer::naive(&[(left, right)]));
        }
        group.bench_function(engine.name(), |bencher| {
            bencher.iter(|| equations.iter().filter(|e| solver.solve(e).is_empty()).count());
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2));
    targets = parsing, first_phase, whole_solves, small_solves
}
criterion_main!(benches);
