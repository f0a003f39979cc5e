//! The form in which words are kept: each power has a primitive base, stands as far left as it can,
//! and has taken in the copies of its base that follow it. So `a(ba)^i b` becomes `(ab)^(i+1)`.

use std::collections::VecDeque;
use std::sync::Arc;
use std::{iter, slice};

use wordeq_budget::Result;

use super::token::{Power, Token, Word, has_power, mirrored, power, root};

pub(crate) fn normal(word: Word) -> Result<Word> {
    if !has_power(&word) {
        return Ok(word);
    }
    let (mut done, mut rest) = (Vec::with_capacity(word.len()), VecDeque::from(word));
    while let Some(token) = rest.pop_front() {
        let Token::Power(mut own) = token else {
            done.push(token);
            continue;
        };
        make_primitive(&mut own)?;
        move_left(&mut done, &mut own, &mut rest)?;
        take_in(&mut own, &mut rest)?;
        done.push(Token::Power(own));
    }
    Ok(done)
}

fn make_primitive(own: &mut Arc<Power>) -> Result<()> {
    if has_power(&own.base) || root(&own.base).len() < own.base.len() {
        let base = normal(own.base.clone())?;
        let root = root(&base);
        let exponent = own.exponent.times((base.len() / root.len()) as i128)?;
        *own = Power { base: root.into(), exponent }.into();
    }
    Ok(())
}

/// `t (u t)^e` is `(t u)^e t`, and `u^f u^e` is `u^(f+e)`.
fn move_left(before: &mut Word, own: &mut Arc<Power>, after: &mut VecDeque<Token>) -> Result<()> {
    while let Some(last) = before.last() {
        if let Some(twin) = last.as_power().filter(|it| it.base == own.base) {
            Arc::make_mut(own).exponent = twin.exponent.clone().plus(1, &own.exponent)?;
            before.pop();
            continue;
        }
        let base = &own.base;
        let common =
            iter::zip(before.iter().rev(), base.iter().rev()).take_while(|(a, b)| a == b).count();
        let (moved, rotated) = if common > 0 {
            // The last token of a base with powers may merge with its first.
            let count = if has_power(base) { 1 } else { common };
            (count, [&base[base.len() - count..], &base[..base.len() - count]].concat())
        } else if base.last().is_some_and(|it| it.as_power().is_some())
            && let Some(start) =
                without_first(&mirrored(base), &mirrored(slice::from_ref(last))[0])?
        {
            (1, [slice::from_ref(last), &mirrored(&start)].concat())
        } else {
            break;
        };
        Arc::make_mut(own).base = normal(rotated)?;
        before.drain(before.len() - moved..).rev().for_each(|token| after.push_front(token));
    }
    Ok(())
}

/// `u^e u` is `u^(e+1)`.
fn take_in(own: &mut Arc<Power>, after: &mut VecDeque<Token>) -> Result<()> {
    loop {
        let common = iter::zip(&own.base, &*after).take_while(|(one, other)| one == other).count();
        if common < own.base.len() {
            // A copy may also be hidden in powers.
            let Some(Token::Power(next)) = after.get_mut(common) else { return Ok(()) };
            make_primitive(next)?;
            if common == 0 && next.base == own.base {
                return Ok(());
            }
            let end = after.len().min(common + 2 * own.base.len() + 8);
            let mut shorter = Vec::from_iter(after.range(common..end).cloned());
            for token in &own.base[common..] {
                let Some(rest) = without_first(&shorter, token)? else { return Ok(()) };
                shorter = rest;
            }
            after.drain(..end);
            shorter.into_iter().rev().for_each(|token| after.push_front(token));
        } else {
            after.drain(..common);
        }
        Arc::make_mut(own).exponent.constant += 1;
    }
}

/// What follows `wanted`, if `word` starts with it under all values of the unknowns.
pub(crate) fn without_first(word: &[Token], wanted: &Token) -> Result<Option<Word>> {
    let Some((head, rest)) = word.split_first() else { return Ok(None) };
    if head == wanted {
        return Ok(Some(rest.into()));
    }
    let Some(Power { base, exponent }) = head.as_power() else { return Ok(None) };
    if let Some(part) = wanted.as_power().filter(|part| part.base == *base) {
        let left = exponent.clone().plus(-1, &part.exponent)?;
        return left.is_natural().then(|| Ok([&power(base, left)?, rest].concat())).transpose();
    }
    let Some(tail) = without_first(base, wanted)? else { return Ok(None) };
    if exponent.constant > 0 {
        return Ok(Some([&tail, &power(base, exponent.clone().shifted(-1))?, rest].concat()));
    }
    // `(t u)^e t` is `t (u t)^e`.
    let Some(rest) = without_first(rest, wanted)? else { return Ok(None) };
    Ok(Some(
        [power(&normal([&tail, slice::from_ref(wanted)].concat())?, exponent.clone())?, rest]
            .concat(),
    ))
}
