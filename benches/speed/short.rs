//! `accepts` on short input: the validators that programs have.

use crate::by_hand;
use crate::inputs::{self, Texts};
use crate::suite::Suite;
use crate::workload::workload;

pub fn validators(suite: &mut Suite, texts: &Texts) {
    let lines =
        |text: &str| text.lines().filter(|line| !line.is_empty()).map(String::from).collect();
    workload!(suite, "short", "UUID", "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}", inputs::mixed(inputs::uuid), by hand by_hand::uuid);
    workload!(suite, "short", "JSON number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", inputs::mixed(inputs::number), by hand by_hand::number);
    workload!(
        suite,
        "short",
        "e-mail address",
        r"[a-zA-Z0-9_%+-]+(\.[a-zA-Z0-9_%+-]+)*@([a-zA-Z0-9]+(-+[a-zA-Z0-9]+)*\.)+[a-zA-Z]{2,}",
        inputs::mixed(inputs::email)
    );
    workload!(suite, "short", "date", "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", inputs::mixed(inputs::date), by hand by_hand::date);
    workload!(
        suite,
        "short",
        "IPv4 address",
        r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
        inputs::mixed(inputs::ipv4)
    );
    workload!(
        suite,
        "short",
        "semantic version",
        r"(?x)
        (0|[1-9][0-9]*) \. (0|[1-9][0-9]*) \. (0|[1-9][0-9]*)
        (- (0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*) (\. (0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*))* )?
        (\+ [0-9a-zA-Z-]+ (\.[0-9a-zA-Z-]+)* )?",
        inputs::mixed(inputs::version)
    );
    workload!(
        suite,
        "short",
        "Unicode identifier",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        inputs::mixed(inputs::identifier)
    );
    workload!(suite, "short", "keyword", "(?x) as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let
        |loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type|unsafe|use|where|while", inputs::mixed(inputs::keyword), by hand by_hand::keyword);
    workload!(
        suite,
        "short",
        "RFC 3986 URI",
        r"(?x)
        [a-zA-Z][a-zA-Z0-9+.-]* :
        ( // (([a-zA-Z0-9._~!$&'()*+,;=:-]|%[0-9a-fA-F]{2})* @)?
             ( \[ ( (                                                  ([0-9a-fA-F]{1,4}:){6}
                    |                                               :: ([0-9a-fA-F]{1,4}:){5}
                    | (                         [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){4}
                    | (([0-9a-fA-F]{1,4}:){0,1} [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){3}
                    | (([0-9a-fA-F]{1,4}:){0,2} [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){2}
                    | (([0-9a-fA-F]{1,4}:){0,3} [0-9a-fA-F]{1,4})?  ::  [0-9a-fA-F]{1,4}:
                    | (([0-9a-fA-F]{1,4}:){0,4} [0-9a-fA-F]{1,4})?  :: )
                    ( [0-9a-fA-F]{1,4} : [0-9a-fA-F]{1,4}
                    | ((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3} (25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]) )
                  | (([0-9a-fA-F]{1,4}:){0,5} [0-9a-fA-F]{1,4})? :: [0-9a-fA-F]{1,4}
                  | (([0-9a-fA-F]{1,4}:){0,6} [0-9a-fA-F]{1,4})? ::
                  | [vV][0-9a-fA-F]+ \. [a-zA-Z0-9._~!$&'()*+,;=:-]+ ) \]
             | ([a-zA-Z0-9._~!$&'()*+,;=-]|%[0-9a-fA-F]{2})* )
             (:[0-9]*)? (/ ([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})*)*
        | /? (([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})+ (/ ([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})*)*)? )
        (\? ([a-zA-Z0-9._~!$&'()*+,;=:@/?-]|%[0-9a-fA-F]{2})*)?
        (\# ([a-zA-Z0-9._~!$&'()*+,;=:@/?-]|%[0-9a-fA-F]{2})*)?",
        inputs::mixed(inputs::uri)
    );
    workload!(
        suite,
        "short",
        "user name",
        "[a-z][a-z0-9_]{2,31}",
        inputs::mixed(inputs::user_name)
    );
    workload!(suite, "short", "slug", "[a-z0-9]+(-[a-z0-9]+)*", inputs::mixed(inputs::slug));
    workload!(suite, "short", "path", "(/[^/<>^ ]+)+", inputs::mixed(inputs::path));
    workload!(suite, "short", "phone number", r"\+[1-9][0-9]{6,14}", inputs::mixed(inputs::phone));
    workload!(
        suite,
        "short",
        "variable",
        "[A-Za-z_][A-Za-z0-9_]*",
        inputs::mixed(inputs::variable)
    );
    workload!(
        suite,
        "short",
        "colour",
        "#([0-9a-fA-F]{3}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})",
        inputs::mixed(inputs::colour)
    );
    workload!(
        suite,
        "short",
        "MAC address",
        "([0-9a-fA-F]{2}:){5}[0-9a-fA-F]{2}",
        inputs::mixed(inputs::mac)
    );
    workload!(suite, "short", "ZIP code", "[0-9]{5}(-[0-9]{4})?", inputs::mixed(inputs::zip));
    workload!(
        suite,
        "short",
        "card number",
        "[0-9]{4}([ -]?[0-9]{4}){3}",
        inputs::mixed(inputs::card)
    );
    workload!(
        suite,
        "short",
        "IBAN",
        "[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}",
        inputs::mixed(inputs::iban)
    );
    workload!(
        suite,
        "short",
        "time stamp",
        r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-][0-9]{2}:[0-9]{2})",
        inputs::mixed(inputs::time_stamp)
    );
    workload!(suite, "short", "duration", "([0-9]+(ms|s|m|h|d))+", inputs::mixed(inputs::duration));
    workload!(
        suite,
        "short",
        "media type",
        "[a-z]+/[a-z0-9][a-z0-9.+-]*(; ?[a-z]+=[a-z0-9-]+)*",
        inputs::mixed(inputs::media_type)
    );
    workload!(
        suite,
        "short",
        "DNS label",
        "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?",
        inputs::mixed(inputs::slug)
    );
    workload!(
        suite,
        "short",
        "host name",
        r"([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}",
        inputs::mixed(inputs::host)
    );
    workload!(suite, "short", "SHA-256 digest", "[0-9a-f]{64}", inputs::mixed(inputs::digest));
    workload!(
        suite,
        "short",
        "API token",
        "key-[A-Za-z0-9_-]{40,160}",
        inputs::mixed(inputs::token)
    );
    workload!(
        suite,
        "short",
        "digest of two lengths",
        "md5=[0-9a-f]{32}|sha384=[0-9a-f]{96}",
        inputs::mixed(inputs::named_digest)
    );
    workload!(
        suite,
        "short",
        "token of two lengths",
        "(ghp|gho)_[A-Za-z0-9]{36}|github_pat_[A-Za-z0-9_]{82}",
        inputs::mixed(inputs::access_token)
    );
    workload!(
        suite,
        "short",
        "Base64",
        "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{2}==)",
        inputs::mixed(inputs::base64)
    );
    workload!(
        suite,
        "short",
        "JSON web token",
        r"[A-Za-z0-9_-]+\.[A-Za-z0-9_-]+\.[A-Za-z0-9_-]+",
        inputs::mixed(inputs::web_token)
    );
    workload!(suite, "short", "`\\w{3,16}` on ASCII", r"\w{3,16}", inputs::mixed(inputs::user_name), no logos);
    workload!(
        suite,
        "short",
        "name of a person",
        r"\p{L}+([ '-]\p{L}+)*",
        inputs::mixed(inputs::person)
    );
    workload!(
        suite,
        "short",
        "English line",
        r"(- )?[A-Z][A-Za-z']*,?( [A-Za-z0-9']+[,.]?)*[.!?]+",
        lines(&texts.english)
    );
    workload!(
        suite,
        "short",
        "Russian line",
        r"(- ?)?\p{Lu}\p{L}*,?([ -]\p{L}+[,.]?)*[.!?]+",
        lines(&texts.russian)
    );
    workload!(
        suite,
        "short",
        "log line",
        r"[0-9]{4}/[0-9]{2}/[0-9]{2} [0-9:]{8} [IW][0-9]: \[[^\]]*\]: \([0-9a-f-]*\): [^{]*\{[^}]*\}",
        lines(&texts.log)
    );
}
