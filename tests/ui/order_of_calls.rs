enum Event {
    Open,
    Close,
    Lock,
}

fa::dfa! {
    alphabet Event { Open, Close, Lock };

    #[typestate(door)]
    struct Door = nfa {
        start shut;
        accept shut;
        shut -> ajar: Open;
        ajar -> shut: Close;
        shut -> shut: Lock;
    };
}

fn an_edge_that_is_not_there() {
    door::start().open().lock();
}

fn an_end_where_none_is_accepted() {
    door::start().open().finish();
}

fn two_ways_from_one_state() {
    let shut = door::start();
    shut.lock();
    shut.finish();
}

fn a_copy() {
    door::start().clone();
}

fn a_state_from_nowhere() -> door::Ajar {
    door::Ajar {}
}

fn a_run_without_names() {
    Door.start().state();
}

fn main() {}
