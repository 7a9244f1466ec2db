    localparam integer LANES = DEGREE / WORDS, LANE_BITS = WORD_BITS / LANES;
    localparam [127:0] Q = {{128-MODULUS_BITS{1'b0}}, MODULUS};

    function [WORD_BITS-1:0] operand_word(input integer product, input integer side, input integer index);
        integer lane;
        begin
            operand_word = 0;
            for (lane = 0; lane < LANES; lane = lane + 1)
                operand_word[lane * LANE_BITS +: MODULUS_BITS] =
                    operand_residue(product, side, (index * LANES + lane) * MODULUS_BITS);
        end
    endfunction

    // Of a (0), b (1) or p (2).
    function [127:0] coefficient(input integer which, input integer index);
        reg [WORD_BITS-1:0] word;
        begin
            word = seen[which * WORDS + index / LANES];
            coefficient = {{128-LANE_BITS{1'b0}}, word[index % LANES * LANE_BITS +: LANE_BITS]};
        end
    endfunction

    // The value at a root of X^n + 1, which changes with any one coefficient.
    function [127:0] value(input integer which);
        integer index;
        begin
            value = 0;
            for (index = DEGREE - 1; index >= 0; index = index - 1)
                value = (value * {64'd0, ROOT} + coefficient(which, index)) % Q;
        end
    endfunction

    // One coefficient of the product, which changes with any one point of a transform.
    function [127:0] expected(input integer index);
        integer i;
        reg [127:0] term;
        begin
            expected = 0;
            for (i = 0; i < DEGREE; i = i + 1) begin
                term = coefficient(0, i) * coefficient(1, (index - i + DEGREE) % DEGREE) % Q;
                expected = (i <= index ? expected + term : expected + Q - term) % Q;
            end
        end
    endfunction

    // So many coefficients are worked out in full, spread evenly from a place that varies.
    localparam integer EXACT = DEGREE <= 64 ? DEGREE : 16;

    function is_right(input integer words);
        integer index;
        begin
            is_right = value(0) * value(1) % Q === value(2);
            for (index = 0; index < words * LANES; index = index + 1)
                if (coefficient(2, index) >= Q) is_right = 1'b0;
            for (index = scramble(checked, 3) % (DEGREE / EXACT); index < DEGREE; index = index + DEGREE / EXACT)
                if (coefficient(2, index) !== expected(index)) is_right = 1'b0;
        end
    endfunction
