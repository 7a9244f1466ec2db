    reg in_valid = 1'b0, in_last = 1'b0, out_ready = 1'b1;
    reg [WORD_BITS-1:0] a, b;
    wire in_ready, out_valid, out_last;
    wire [OUT_BITS-1:0] p;

    // The words of a, of b and of p, one after another.
    reg [WORD_BITS-1:0] seen [0:2*WORDS+PRODUCT_WORDS-1];

    integer sending = 0, sent = 0, taken = 0, received = 0, checked = 0, rest;
    reg [63:0] started, cycles, interval, stall_ends = 64'd0;

    // A wrapper gets some packets that end early, and some without tlast.
    function integer length(input integer product);
        length = AXI && product % 4 == 3 ? (WORDS + 1) / 2 : WORDS;
    endfunction

    // A second reset cuts off the first load. The first product then runs freely. After it both
    // streams stall at random, and the third product is not taken until its queue is full.
    always @(posedge clk) begin
        rst <= now == {32'd0, WORDS};
        if (rst) begin
            in_valid <= 1'b0;
            sending <= 0;
            sent <= 0;
        end else if (!in_valid || in_ready) begin
            in_valid <= 1'b0;
            a <= {WORD_BITS{1'bx}};
            b <= {WORD_BITS{1'bx}};
            if (sending < PRODUCTS && (sending == 0 || sent == 0 || !chance(now[31:0], 0, 3))) begin
                in_valid <= 1'b1;
                a <= operand_word(sending, 0, sent);
                b <= operand_word(sending, 1, sent);
                in_last <= sent == length(sending) - 1 && sending % 4 != 2;
                sent <= (sent + 1) % length(sending);
                if (sent == length(sending) - 1) sending <= sending + 1;
            end
        end
        if (checked < 2) stall_ends <= now + INTERVAL + {32'd0, WORDS};
        out_ready <= checked == 0 || (!chance(now[31:0], 1, 3) && (checked != 2 || now > stall_ends));
    end

    always @(posedge clk) if (rst) taken <= 0; else begin
        if (received == PRODUCT_WORDS) begin
            for (rest = taken; rest < WORDS; rest = rest + 1) begin
                seen[rest] = 0;
                seen[WORDS + rest] = 0;
            end
            if (!is_right(WORDS)) fail("is wrong", checked);
            checked <= checked + 1;
            received <= 0;
            taken <= 0;
        end
        if (in_valid && in_ready) begin
            if (taken == length(checked)) fail("was overtaken by the next", checked);
            if (taken == 0 && checked == 0) started <= now;
            if (taken == 0 && checked == 1) interval <= now - started;
            seen[taken] = a;
            seen[WORDS + taken] = b;
            taken <= taken + 1;
        end
        check_stall;
        if (out_valid !== 1'b0 && out_ready) begin
            if (received == PRODUCT_WORDS) fail("has too many words", checked);
            if (AXI && out_last !== (received == PRODUCT_WORDS - 1)) fail("has the wrong tlast", checked);
            if (checked == 0) cycles <= now - started;
            seen[2 * WORDS + received] = p;
            received <= received + 1;
        end
        if (checked == PRODUCTS) conclude(cycles, interval);
        if (now > 4 * PRODUCTS * (INTERVAL + 16)) fail("never came", checked);
    end
