    function [BITS-1:0] operand(input integer product, input integer side);
        integer place;
        for (place = 0; place < BITS; place = place + 1)
            operand[place] = operand_bit(product, side, place);
    endfunction

    function is_right(input [BITS-1:0] x, input [BITS-1:0] y, input [OUT_BITS-1:0] result);
        reg [OUT_BITS-1:0] expected;
        begin
            expected = x * y;
            is_right = result === expected;
        end
    endfunction
