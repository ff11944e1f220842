//! The monitor that one would write without a library.

use crate::{Event, Phase};

#[inline]
pub fn step(phase: Phase, event: Event) -> Option<Phase> {
    use Event::*;
    use Phase::*;
    Some(match (phase, event) {
        (_, Reset) => Closed,
        (Closed, Listen) => Listening,
        (Closed, Connect) => SynSent,
        (Listening | SynSent, Syn) => SynReceived,
        (Listening | SynSent, Close) | (LastAck, Ack) | (TimeWait, Timeout) => Closed,
        (SynSent, SynAck) | (SynReceived, Ack) | (Established, Data | Ack) => Established,
        (SynReceived | Established, Close) => FinWait1,
        (Established, Fin) => CloseWait,
        (FinWait1, Ack) => FinWait2,
        (FinWait1, Fin) => Closing,
        (FinWait2, Fin) | (Closing, Ack) => TimeWait,
        (CloseWait, Close) => LastAck,
        _ => return None,
    })
}
