//! A DFA that was written by hand, proved equal to its specification while it compiles.
//!
//! Change any cell of the table, and the build fails with a shortest input that shows the mistake.

fa::dfa! {
    /// A comment in C.
    struct Comment = table {
                   '/'     '*'     (any - '/' - '*');
        ->  begin  slash   -       -;
            slash  -       inside  -;
           inside  inside  star    inside;
             star  end     star    inside;
          *   end  -       -       -;
    };

    assert Comment == "/*" !contains("*/") "*/", "a comment ends at the first `*/`";
    assert deterministic(Comment);
    assert minimal(Comment);
    assert prefix_free(Comment);
}

fn main() {
    let source = "/* a ** b */ int x; /* c */";
    let end = Comment.longest_prefix(source).expect("the source begins with a comment");
    println!("{:?} is a comment, and {:?} follows it", &source[..end], &source[end..]);
    assert_eq!(end, 12);
}
