use fa::dfa;

dfa! {
    struct Ragged = table {
               '0'  '1';
        ->  p  p;
            q  p    q    r;
    };
    struct NoRow = table {
                  '0';
        ->  idle  bussy;
          * busy  idle;
    };
    struct TwoRows = table {
               '0';
        ->  p  p;
            p  -;
    };
}

fn main() {}
