//! The product as its users meet it: the real program on real files.

mod commands;
mod companions;
mod drafts;
mod drop_folder;
mod excel;
mod exports;
mod geometry;
mod keeping;
mod libreoffice;
mod plans;
mod printing;
mod project;
mod reports;
mod result;
mod rounds;
mod shipped;
mod shop;
mod slips;
mod steel;
mod supply;
mod support;
mod two_years;
mod under_wine;
mod year;
