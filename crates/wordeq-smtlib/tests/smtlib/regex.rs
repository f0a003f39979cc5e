//! A naive matcher for what `get-all-solutions` prints, over literals of plain letters.

use std::collections::BTreeSet;

pub enum Tree {
    Atom(String),
    List(Vec<Tree>),
}

impl Tree {
    pub fn parse(text: &str) -> Tree {
        let mut open = vec![Vec::new()];
        for token in text.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
            let tree = match token {
                "(" => {
                    open.push(Vec::new());
                    continue;
                }
                ")" => Tree::List(open.pop().unwrap()),
                atom => Tree::Atom(atom.trim_matches('"').to_owned()),
            };
            open.last_mut().unwrap().push(tree);
        }
        open.remove(0).remove(0)
    }

    pub fn parts(&self) -> &[Tree] {
        if let Tree::List(parts) = self { parts } else { &[] }
    }

    pub fn atom(&self) -> &str {
        if let Tree::Atom(atom) = self { atom } else { "" }
    }

    pub fn matches(&self, word: &str) -> bool {
        self.ends(word, 0).contains(&word.len())
    }

    /// Where a match that begins at `start` can end.
    fn ends(&self, word: &str, start: usize) -> BTreeSet<usize> {
        let [head, parts @ ..] = self.parts() else {
            return (start..=word.len())
                .filter(|end| match self.atom() {
                    "re.all" => true,
                    "re.allchar" => *end == start + 1,
                    "re.none" => false,
                    other => panic!("unknown constant {other}"),
                })
                .collect();
        };
        let then = |starts: BTreeSet<usize>, part: &Tree| -> BTreeSet<usize> {
            starts.into_iter().flat_map(|start| part.ends(word, start)).collect()
        };
        let repeated = |least: usize, most: usize| {
            let rounds = std::iter::successors(Some([start].into()), |ends: &BTreeSet<usize>| {
                Some(then(ends.clone(), &parts[0]))
            });
            rounds.take(most.min(word.len()) + 1).skip(least).flatten().collect()
        };
        let index = |at: usize| head.parts()[at].atom().parse().unwrap();
        match head.parts().get(1).unwrap_or(head).atom() {
            "str.to_re" => {
                let text = parts[0].atom();
                word[start..].starts_with(text).then_some(start + text.len()).into_iter().collect()
            }
            "re.++" => parts.iter().fold([start].into(), then),
            "re.union" => parts.iter().flat_map(|part| part.ends(word, start)).collect(),
            "re.inter" => &parts[0].ends(word, start) & &parts[1].ends(word, start),
            "re.diff" => &parts[0].ends(word, start) - &parts[1].ends(word, start),
            "re.*" => repeated(0, usize::MAX),
            "re.+" => repeated(1, usize::MAX),
            "re.^" => repeated(index(2), index(2)),
            "re.loop" => repeated(index(2), index(3)),
            other => panic!("unknown operator {other}"),
        }
    }
}
