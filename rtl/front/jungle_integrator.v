`default_nettype none
`include "jungle_spec.vh"

// Counts clocks, and keeps the running sum of the video over the last 1024 of them. The difference of
// two sums is the average of any span: of sync tip, back porch, or an edge, whose time it then gives.
module jungle_integrator (
    input  wire               i_clk,
    input  wire               i_reset,
    input  wire signed [13:0] i_sample,
    input  wire               i_port_write,
    input  wire        [5:0]  i_port,
    input  wire signed [23:0] i_port_data,
    output reg         [13:0] o_now = 0,
    output reg  signed [15:0] o_integral = 0,  // at the probe: ADC codes over 8, wrapping
    output reg  signed [13:0] o_average = 0  // of the last 32 clocks, in quarter codes; new when now % 4 is 2
);
    reg [20:0] sum = 0;
    reg        [7:0]  probe = 0;

    wire [1:0] quarter = o_now[1:0];
    wire [7:0] slot = o_now[9:2];
    wire [15:0] read;
    wire unused = &{1'b0, i_port_data[23:20], i_port_data[11:0]};

    // One read in four is for the average; the others are the probe's.
    jungle_ram256x16 sums (
        .i_clk(i_clk), .i_read_address(quarter == 0 ? slot - 8'd8 : probe),
        .i_write(quarter == 1), .i_write_address(slot), .i_data(sum[20:5]), .o_q(read));

    always @(posedge i_clk) begin
        o_now <= i_reset ? 14'd0 : o_now + 14'd1;
        sum <= sum + {{7{i_sample[13]}}, i_sample};
        if (i_port_write && i_port == `JUNGLE_PORT_PROBE) probe <= i_port_data[19:12];
        if (quarter == 1) o_average <= sum[18:5] - read[13:0];
        else o_integral <= read;
    end
endmodule

`default_nettype wire
