    reg in_valid = 1'b0, in_last = 1'b0, out_ready = 1'b1;
    reg [IN_BITS-1:0] a = 0, b = 0;
    wire in_ready, out_valid, out_last;
    wire [OUT_BITS-1:0] p;
    wire accepts = !AXI || in_ready;

    integer sent = 0, taken = 0, checked = 0;
    reg [2*BITS-1:0] operands [0:PRODUCTS-1];
    reg [63:0] started [0:PRODUCTS-1];
    reg [63:0] cycles, interval, stall_ends = 64'd0;

    // The first half goes in back to back, and the rest with gaps. A wrapper's output is then
    // stopped until its queue is full, and stalls at random after that.
    always @(posedge clk) begin
        rst <= 1'b0;
        if (!in_valid || accepts) begin
            in_valid <= 1'b0;
            if (sent < PRODUCTS && (sent < PRODUCTS / 2 || chance(now[31:0], 0, 2))) begin
                in_valid <= 1'b1;
                a[BITS-1:0] <= operand(sent, 0);
                b[BITS-1:0] <= operand(sent, 1);
                in_last <= chance(sent, 2, 3);
                sent <= sent + 1;
            end
        end
        if (checked < 8) stall_ends <= now + 4 * CYCLES + 32;
        else if (AXI) out_ready <= now > stall_ends && !chance(now[31:0], 1, 3);
    end

    always @(posedge clk) if (!rst) begin
        if (in_valid && accepts) begin
            operands[taken] <= {a[BITS-1:0], b[BITS-1:0]};
            started[taken] <= now;
            taken <= taken + 1;
        end
        check_stall;
        if (out_valid !== 1'b0 && out_ready) begin
            if (checked >= taken) fail("came before its operands", checked);
            if (!is_right(operands[checked][2*BITS-1:BITS], operands[checked][BITS-1:0], p))
                fail("is wrong", checked);
            if (AXI && out_last !== chance(checked, 2, 3)) fail("has the wrong tlast", checked);
            if (checked == 0) cycles <= now - started[0];
            else if (!AXI && now - started[checked] != cycles) fail("has another latency", checked);
            if (checked == 1) interval <= now - started[0] - cycles;
            checked <= checked + 1;
        end
        if (checked == PRODUCTS) conclude(cycles, interval);
        if (now > (AXI ? 8 : 2) * CYCLES + 8 * PRODUCTS) fail("never came", checked);
    end
