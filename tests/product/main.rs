//! The product as its users meet it: the real program on real files.

mod shipped;
mod support;
