//! Reading, limits, errors and threads.

use std::thread;
use std::time::{Duration, Instant};

use wordeq::{Answer, Engine, Error, ErrorKind, Format, Limits, Problem, Reader, Solver, Word};

#[test]
fn problems_answers_and_errors_cross_threads_and_anyhow() -> anyhow::Result<()> {
    fn is_shared<T: Send + Sync + 'static>() {}
    is_shared::<(Problem, Answer, Error, Limits, Reader, Word)>();
    let problem: Problem = "abX = Xba\n|X| > 10".parse()?;
    let answer = thread::spawn(move || problem.solve()).join().unwrap()?;
    let first = thread::spawn(move || anyhow::Ok(answer.words()?.next().unwrap()?.to_string()));
    assert_eq!(first.join().unwrap()?, "abababababa");
    let failed = thread::spawn(|| anyhow::Ok("|X| 3".parse::<Problem>()?)).join().unwrap();
    assert_eq!(failed.unwrap_err().downcast::<Error>()?.kind(), ErrorKind::Syntax);
    Ok(())
}

#[test]
fn each_kind_of_error_has_a_cause() {
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::PermissionDenied.into())
        }
    }
    let problem = |text: &str| text.parse::<Problem>().unwrap();
    let tiny = Limits::new().max_symbols(3);
    let errors = [
        (Reader::new().variable("xy").err(), ErrorKind::Syntax),
        (Reader::new().read(&b"X = \xe9"[..]).err(), ErrorKind::Encoding),
        (Reader::new().read(std::io::BufReader::new(Broken)).err(), ErrorKind::Input),
        (
            problem("|X| > 1").explain(&Limits::new()).unwrap().to_dot().err(),
            ErrorKind::Unsupported,
        ),
        (problem("aX = Xa").solve_within(&tiny).err(), ErrorKind::Limit),
        ("X = a^9999999999999999999".parse::<Problem>().err(), ErrorKind::Limit),
        (
            problem("X = a").solve().unwrap().write(&mut &mut [0; 4][..], &Format::default()).err(),
            ErrorKind::Output(std::io::ErrorKind::WriteZero),
        ),
    ];
    for (error, kind) in errors {
        assert_eq!(error.as_ref().map(Error::kind), Some(kind), "{error:?}");
    }
    let too_long = problem("|X| > 10^30").solve().unwrap().to_json();
    assert!(too_long.starts_with(r#"{"kind":"error","message":"the answer has more"#));
}

/// Without the clock, each of these takes seconds and then meets another limit.
#[test]
fn every_part_obeys_the_clock() -> wordeq::Result<()> {
    let brief = Limits::new().timeout(Duration::from_millis(30));
    let hard: Problem = "X ~ /(a{1009})+/ \n X ~ /(a{1013})+/ \n X ~ /(a{1019})+/".parse()?;
    let (mut solver, mut reader) = (Solver::new(), Reader::new());
    reader.set_limits(&brief);
    reader.parse_line("<f> := a -> b, b -> a")?;
    solver.set_deadline(Some(Instant::now() + Duration::from_millis(30)));
    let count = || {
        "X ~ /[ab]*a[ab]{30}b[ab]*/".parse::<Problem>()?.solve_within(&brief)?.count(&100_u8.into())
    };
    let errors = [
        hard.solve_with(&mut solver, &Limits::new()).err(),
        hard.solve_within(&brief).err(),
        count().err(),
        reader.parse("X = <f>^9999999(a)").err(),
        reader.parse_word("<f>^9999999(a)", 'X').err(),
    ];
    assert_eq!(errors.map(|error| error.map(|it| it.kind())), [Some(ErrorKind::Time); 5]);

    let late = Limits::new().deadline(Instant::now());
    let easy: Problem = "aX = Xa".parse()?;
    assert_eq!(easy.check_within(&"a".into(), &late).unwrap_err().kind(), ErrorKind::Time);
    // The limits of one call do not stay with the solver.
    let solver = &mut Solver::with_engine(Engine::Linear);
    easy.solve_with(solver, &Limits::new().timeout(Duration::from_secs(60)))?;
    assert_eq!(solver.deadline(), None);
    assert_eq!(easy.explain(&late).err().map(|error| error.kind()), Some(ErrorKind::Time));
    Ok(())
}

#[test]
fn a_line_of_a_batch_reads_as_it_does_alone() -> wordeq::Result<()> {
    let lines = "aX = Xa;Y = Y;αY = Yα;|X| < 1;X = a^99999999;bZ = bZ;X = (;XX = aa;(αb)^2 Y = Y (bα)^2;\
        X^0 = a^0;a^2 = aa;X^2 =\u{338} aa;X^2 = a^2 = X;X^2 = aa\nX = b;X^2 = Y^2;X^2 = a^2 # a";
    let lines: Vec<_> = lines.split(';').collect();
    let (mut reader, mut answers) = (Reader::new(), Vec::new());
    for line in lines.iter().flat_map(|one| lines.iter().flat_map(move |other| [one, other])) {
        let in_batch = reader.parse_line(line).and_then(|problem| problem.unwrap().solve());
        answers.push((in_batch, line.parse().and_then(|problem: Problem| problem.solve())));
        assert!(reader.parse_line("# remark")?.is_none());
    }
    // The answers are compared only now, as later lines must not change them.
    for (in_batch, alone) in answers {
        let shown = |answer: Answer| (answer.to_string(), answer.letters(), answer.stats().path);
        assert_eq!(in_batch.map(shown), alone.map(shown));
    }
    Ok(())
}

#[test]
fn equations_keep_their_places_however_they_are_held() -> wordeq::Result<()> {
    let lines =
        ["aX = Xa", "|X| > 0", "<u>X = X<u>", "αX = αX", "X =\u{338} aaa", "a^99999X = Xa^99999"];
    for turn in 0..lines.len() {
        let mut lines = lines.to_vec();
        lines.insert(turn, "XX = aaaa");
        let problem: Problem = format!("<u> := aa\r\n{}", lines.join("\r\n")).parse()?;
        assert_eq!(problem.solve()?.to_string(), "1 solution: X = aa");
        let verdict = problem.check(&"a".into())?.to_json();
        assert!(verdict.contains(&format!(r#""equation":{},"#, turn + 1)), "{verdict}");
    }
    let problem: Problem = "aX = Xa \n |a| = 1 \n a = a".parse()?;
    assert_eq!(problem.line_without_variable(), Some(3));
    assert!("|a| = 1".parse::<Problem>().unwrap_err().message().contains("no variable"));
    Ok(())
}

#[test]
fn a_family_goes_on_past_64_bits() -> wordeq::Result<()> {
    let answer = "<u> := a^999999999999999999 b \n <u>X = X<u>".parse::<Problem>()?.solve()?;
    let word = answer.words()?.nth(100).unwrap()?;
    assert_eq!(word.length().to_string(), format!("1{}", "0".repeat(20)));
    Ok(())
}
