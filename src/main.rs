fn main() {
    cutplan::probe()
}
