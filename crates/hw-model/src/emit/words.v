    function [WORD_BITS-1:0] operand_word(input integer product, input integer side, input integer index);
        integer place;
        for (place = 0; place < WORD_BITS; place = place + 1)
            operand_word[place] = operand_bit(product, side, index * WORD_BITS + place);
    endfunction

    // Every product is checked modulo this prime, which takes linear time.
    localparam [127:0] PRIME = 128'hb504f333f9de6497;

    function [127:0] residue(input integer first, input integer count);
        integer index, place;
        reg [WORD_BITS+31:0] word;
        begin
            residue = 0;
            for (index = first + count - 1; index >= first; index = index - 1) begin
                word = {32'd0, seen[index]};
                place = WORD_BITS / 32 * 32;
                residue = residue << (WORD_BITS - place) | {96'd0, word[place +: 32]};
                for (place = place - 32; place >= 0; place = place - 32)
                    residue = (residue % PRIME) << 32 | {96'd0, word[place +: 32]};
                residue = residue % PRIME;
            end
        end
    endfunction

    // Up to this many words it is also worked out in full.
    localparam integer EXACT_WORDS = 256;

    function is_exact(input integer words);
        integer column, i;
        reg [2*WORD_BITS+15:0] total;
        begin
            is_exact = 1'b1;
            total = 0;
            for (column = 0; column < 2 * words; column = column + 1) begin
                for (i = column < words ? 0 : column - words + 1; i < words && i <= column; i = i + 1)
                    total = total + seen[i] * seen[words + column - i];
                if (seen[2 * words + column] !== total[WORD_BITS-1:0]) is_exact = 1'b0;
                total = total >> WORD_BITS;
            end
        end
    endfunction

    function is_right(input integer words);
        begin
            is_right = residue(0, words) * residue(words, words) % PRIME === residue(2 * words, 2 * words);
            if (is_right && words <= EXACT_WORDS) is_right = is_exact(words);
        end
    endfunction
