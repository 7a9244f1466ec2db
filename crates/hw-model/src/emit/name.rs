//! What a top module may be called.

use crate::error::Error;

pub(crate) const DEFAULT_NAME: &str = "mul";
const LONGEST: usize = 64;

/// Those of SystemVerilog, as which many tools read every file.
const KEYWORDS: &str = "\
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle \
    checker class clocking cmos config const constraint context continue cover covergroup \
    coverpoint cross deassign default defparam design disable dist do edge else end endcase \
    endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable \
    endtask enum event eventually expect export extends extern final first_match for force \
    foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone \
    ignore_bins illegal_bins implements implies import incdir include initial inout input inside \
    instance int integer interconnect interface intersect join join_any join_none large let \
    liblist library local localparam logic longint macromodule matches medium modport module nand \
    negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output \
    package packed parameter pmos posedge primitive priority program property protected pull0 \
    pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase \
    randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared \
    sequence shortint shortreal showcancelled signed small soft solve specify specparam static \
    string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on \
    table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 \
    tri1 triand trior trireg type typedef union unique unique0 unsigned until until_with untyped \
    use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire \
    with within wor xnor xor";

/// Verilator refuses a top module that has the name of one of its ports.
const PORTS: &str = "\
    clk rst a b p in_valid in_ready out_valid out_ready aclk aresetn s_axis_tvalid s_axis_tready \
    s_axis_tdata s_axis_tlast m_axis_tvalid m_axis_tready m_axis_tdata m_axis_tlast";

pub(super) fn check(name: &str) -> Result<(), Error> {
    let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_among = |words: &str| words.split(' ').any(|word| word == name);
    let fault = if name.len() > LONGEST {
        format!("it is longer than {LONGEST} characters")
    } else if !is_identifier {
        "it must be letters, digits and underscores, and not start with a digit".into()
    } else if is_among(KEYWORDS) {
        "it is a keyword of Verilog or SystemVerilog".into()
    } else if is_among(PORTS) {
        "it is the name of a port".into()
    } else {
        return Ok(());
    };
    let shown: String = name.escape_debug().take(LONGEST).collect();
    Err(Error::NotEmitted(format!(
        "`{shown}` cannot name a module: {fault}"
    )))
}
