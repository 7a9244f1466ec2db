    reg [OUT_BITS-1:0] held;
    reg was_held = 1'b0;

    // Called in each cycle. An output that was not taken must be shown again.
    task check_stall;
        begin
            if (was_held && (out_valid !== 1'b1 || p !== held)) fail("changed in a stall", checked);
            was_held <= out_valid && !out_ready;
            held <= p;
        end
    endtask
