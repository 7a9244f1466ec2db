    function [BITS-1:0] operand(input integer product, input integer side);
        operand = operand_residue(product, side, 0);
    endfunction

    function is_right(input [BITS-1:0] x, input [BITS-1:0] y, input [OUT_BITS-1:0] result);
        reg [2*BITS-1:0] whole, scaled;
        begin
            whole = x * y;
            scaled = {{BITS{1'b0}}, result[BITS-1:0]} << RADIX_BITS;
            is_right = (result >> BITS == 0 && result[BITS-1:0] < MODULUS) === 1'b1
                && remainder(scaled) === remainder(whole);
        end
    endfunction
