    reg clk = 1'b0;
    reg rst = 1'b1;
    reg [63:0] now = 64'd0;

    initial forever #5 clk = ~clk;

    always @(posedge clk) now <= now + 64'd1;

    function [31:0] scramble(input [31:0] x, input [31:0] salt);
        reg [31:0] h;
        begin
            h = (x ^ (salt * 32'h9e3779b9)) * 32'h85ebca6b;
            h = (h ^ (h >> 15)) * 32'hc2b2ae35;
            scramble = h ^ (h >> 16);
        end
    endfunction

    // True for one value of x in `odds`.
    function chance(input [31:0] x, input [31:0] salt, input [31:0] odds);
        chance = scramble(x, salt) % odds == 0;
    endfunction

    // One bit of operand a (side 0) or b (side 1). The first seven products pair each kind of
    // operand with itself, and the first 49 make every pair.
    function operand_bit(input integer product, input integer side, input integer place);
        integer salt;
        begin
            salt = 2 * product + side + 1;
            if (place >= BITS) operand_bit = 1'b0;
            else case ((product + side * (product / 7)) % 7)
                0: operand_bit = chance(place, salt, 2);               // random
                1: operand_bit = 1'b1;                                 // all ones
                2: operand_bit = chance(place / DIGIT_BITS, salt, 2);  // digits of zeros or ones
                3: operand_bit = place != scramble(0, salt) % BITS;    // all ones but one
                4: operand_bit = chance(place % DIGIT_BITS, salt, 2);  // equal digits
                5: operand_bit = place == scramble(0, salt) % BITS;    // a single bit
                default: operand_bit = 1'b0;
            endcase
        end
    endfunction

    task conclude(input [63:0] cycles, input [63:0] interval);
        begin
            $display("measured: cycles %0d interval %0d", cycles, interval);
            if (cycles != CYCLES || interval != INTERVAL) begin
                $display("FAIL: expected cycles %0d interval %0d", CYCLES, INTERVAL);
                $fatal(1);
            end
            $display("PASS: %0d products", PRODUCTS);
            $finish;
        end
    endtask

    task fail(input [8*32-1:0] reason, input integer product);
        begin
            $display("FAIL: product %0d %0s", product, reason);
            $fatal(1);
        end
    endtask
