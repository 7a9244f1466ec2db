    // x mod MODULUS, a bit at a time, since simulators differ over wide divisions.
    function [MODULUS_BITS-1:0] remainder(input [2*MODULUS_BITS-1:0] x);
        integer place;
        reg [MODULUS_BITS:0] rest;
        begin
            rest = 0;
            for (place = 2 * MODULUS_BITS - 1; place >= 0; place = place - 1) begin
                rest = {rest[MODULUS_BITS-1:0], x[place]};
                if (rest >= {1'b0, MODULUS}) rest = rest - {1'b0, MODULUS};
            end
            remainder = rest[MODULUS_BITS-1:0];
        end
    endfunction

    // A residue from the bits of an operand. All ones make the largest.
    function [MODULUS_BITS-1:0] operand_residue(input integer product, input integer side, input integer first);
        integer place;
        reg [MODULUS_BITS-1:0] x;
        begin
            for (place = 0; place < MODULUS_BITS; place = place + 1)
                x[place] = operand_bit(product, side, first + place);
            operand_residue = x < MODULUS ? x : MODULUS + x;
        end
    endfunction
