#include "core.h"

#include "configuration.h"
#include "spec.h"

// As in the Verilog, a part that the configuration leaves out still runs, but is seen as zeros.
WIRING picture_path_out core_path_outputs(const core_state *s)
{
    return HAS_PICTURE ? picture_path_outputs(&s->path) : (picture_path_out){0};
}

WIRING data_path_out core_data_outputs(const core_state *s)
{
    return HAS_DATA ? data_path_outputs(&s->data) : (data_path_out){0};
}

WIRING rgb_stage_out core_rgb_outputs(const core_state *s)
{
    return HAS_RGB ? rgb_stage_outputs(&s->rgb) : (rgb_stage_out){0};
}

WIRING deflection_out core_deflection_outputs(const core_state *s)
{
    return HAS_DEFLECTION ? deflection_outputs(&s->deflection) : (deflection_out){0};
}

// Without the I2C port, the host's pins lead straight to the sequencer.
WIRING i2c_port_out core_host_outputs(const core_state *s, core_in in)
{
    if (HAS_I2C)
        return i2c_port_outputs(&s->i2c);
    return (i2c_port_out){.request = in.host_request,
                          .write = in.host_write,
                          .address = in.host_address,
                          .data = in.host_data,
                          .host_done = s->sequencer.out.host_done,
                          .host_q = s->sequencer.out.host_q};
}

WIRING picture_path_in core_to_path(const core_state *s, core_in in, u1 port_write, u6 port,
                                    s24 port_data)
{
    return (picture_path_in){.now = s->integrator.out.now,
                             .sample = s->filter.out.flat,
                             .adc_b = in.adc_b,
                             .tick = s->timer.out.tick,
                             .resampling = s->timer.out.resampling,
                             .remodulating = s->timer.out.remodulating,
                             .active = s->timer.out.active,
                             .s_video = s->mode.out.s_video,
                             .low_subcarrier = s->mode.out.low_subcarrier,
                             .pal = s->mode.out.pal,
                             .secam = s->mode.out.secam,
                             .comb = s->mode.out.comb,
                             .wide_chroma = s->mode.out.wide_chroma,
                             .remove_chroma = s->mode.out.remove_chroma,
                             .picture = s->mode.out.picture,
                             .port_write = port_write,
                             .port = port,
                             .port_data = port_data};
}

WIRING void core_step_guns(core_state *s, core_in in, picture_path_out path,
                           deflection_out deflection, u1 port_write, u6 port, s24 port_data)
{
    const u1 aligned = HAS_WHOLE_LINES ? s->aligner.out.in_use : 0;

    rgb_stage_step(&s->rgb,
                   (rgb_stage_in){.active = aligned ? s->aligner.out.active : path.active,
                                  .pixel = aligned ? s->aligner.out.pixel : path.pixel,
                                  .picture = aligned ? s->aligner.out.picture : s->mode.out.picture,
                                  .luma = aligned ? s->aligner.out.luma : path.luma,
                                  .chroma = aligned ? s->aligner.out.chroma : path.chroma,
                                  .insert = in.insert,
                                  .insert_red = in.insert_red,
                                  .insert_green = in.insert_green,
                                  .insert_blue = in.insert_blue,
                                  .own_sandcastle = deflection.sandcastle,
                                  .outside_sandcastle = in.outside_sandcastle,
                                  .position = deflection.line_ramp >> 1,
                                  .black_current = in.black_current,
                                  .port_write = port_write,
                                  .port = port,
                                  .port_data = wrap_u(port_data, 11)});
    row_aligner_step(&s->aligner, (row_aligner_in){.active = path.active,
                                                   .pixel = path.pixel,
                                                   .picture = s->mode.out.picture,
                                                   .luma = path.luma,
                                                   .chroma = path.chroma,
                                                   .position = deflection.line_ramp,
                                                   .port_write = port_write,
                                                   .port = port,
                                                   .port_data = wrap_u(port_data, 11)});
}

WIRING void core_step_deflection(core_state *s, core_in in, i2c_port_out host, u1 port_write,
                                 u6 port, s24 port_data)
{
    const u1 target_written = host.request && host.write && host.address == REG_SUPPLY_TARGET;

    deflection_step(&s->deflection, (deflection_in){.reset = in.reset,
                                                    .now = s->integrator.out.now,
                                                    .sync = s->slicer.out.sync,
                                                    .port_write = port_write,
                                                    .port = port,
                                                    .port_data = port_data,
                                                    .line_flyback = in.line_flyback,
                                                    .field_flyback = in.field_flyback,
                                                    .field_feedback = in.field_feedback,
                                                    .supply_sense = in.supply_sense,
                                                    .trip = in.trip,
                                                    .standby = in.standby,
                                                    .undervoltage = in.undervoltage,
                                                    .strict = HAS_STRICT_GUARDS ? in.strict : 0,
                                                    .supply_limit = SUPPLY_LIMIT,
                                                    .target_written = target_written,
                                                    .target_is_zero = host.data == 0});
}

WIRING sequencer_in core_to_sequencer(const core_state *s, core_in in, i2c_port_out i2c,
                                      picture_path_out path, rgb_stage_out rgb,
                                      deflection_out deflection)
{
    return (sequencer_in){.reset = in.reset,
                          .host_request = i2c.request,
                          .host_write = i2c.write,
                          .host_address = i2c.address,
                          .host_data = i2c.data,
                          .now = s->integrator.out.now,
                          .line_sync = s->slicer.out.line_sync,
                          .field_sync = s->slicer.out.field_sync,
                          .integral = s->integrator.out.integral,
                          .peak = s->slicer.out.peak,
                          .trough = s->slicer.out.trough,
                          .burst_u = path.burst_u,
                          .burst_v = path.burst_v,
                          .resampling = s->timer.out.resampling,
                          .wide_screen = HAS_DATA ? data_path_outputs(&s->data).wide_screen : 0,
                          .raster = deflection.reading_raster,
                          .flyback = deflection.reading_flyback,
                          .sense = deflection.reading_sense,
                          .field = deflection.reading_field,
                          .black_current = rgb.reading};
}

WIRING void core_step_timer(core_state *s, core_in in, u14 now, u1 port_write, u6 port,
                            s24 port_data)
{
    line_timer_step(&s->timer, (line_timer_in){.reset = in.reset,
                                               .now = now,
                                               .port_write = port_write,
                                               .port = port,
                                               .port_data = port_data});
}

WIRING void core_step_data(core_state *s, u1 reset, u14 now, s14 flat, u1 port_write, u6 port,
                           s24 port_data)
{
    data_path_step(&s->data, (data_path_in){.reset = reset,
                                            .now = now,
                                            .sample = flat,
                                            .port_write = port_write,
                                            .port = port,
                                            .port_data = port_data});
}

WIRING void core_step_sync(core_state *s, u1 reset, s14 smooth, u1 port_write, u6 port,
                           s24 port_data)
{
    sync_slicer_step(&s->slicer, (sync_slicer_in){.now = s->integrator.out.now,
                                                  .average = s->integrator.out.average,
                                                  .port_write = port_write,
                                                  .port = port,
                                                  .port_data = port_data});
    integrator_step(&s->integrator, (integrator_in){.reset = reset,
                                                    .sample = smooth,
                                                    .port_write = port_write,
                                                    .port = port,
                                                    .port_data = port_data});
}

WIRING input_filter_in core_to_filter(const core_state *s, core_in in)
{
    return (input_filter_in){
        .adc_a = in.adc_a, .adc_b = in.adc_b, .external = in.external, .use_b = s->mode.out.use_b};
}

WIRING void core_step_mode(core_state *s, u1 reset, u1 port_write, u6 port, s24 port_data)
{
    mode_flags_step(&s->mode, (mode_flags_in){.reset = reset,
                                              .port_write = port_write,
                                              .port = port,
                                              .port_data = port_data});
}

// Each block is stepped before those whose outputs it reads. The sequencer closes the loops, so
// its outputs are kept.
STEP void core_step(core_state *s, core_in in)
{
    const u1 port_write = s->sequencer.out.port_write;
    const u6 port = s->sequencer.out.port;
    const s24 port_data = s->sequencer.out.port_data;
    const i2c_port_out i2c = core_host_outputs(s, in);

    i2c_port_step(&s->i2c, (i2c_port_in){.reset = in.reset,
                                         .scl = in.scl,
                                         .sda = in.sda,
                                         .chip_address = I2C_CHIP_ADDRESS,
                                         .register_address = I2C_REGISTER_ADDRESS,
                                         .host_request = in.host_request,
                                         .host_write = in.host_write,
                                         .host_address = in.host_address,
                                         .host_data = in.host_data,
                                         .done = s->sequencer.out.host_done,
                                         .q = s->sequencer.out.host_q});
    sequencer_step(&s->sequencer,
                   core_to_sequencer(s, in, i2c, core_path_outputs(s), core_rgb_outputs(s),
                                     core_deflection_outputs(s)));
    core_step_guns(s, in, picture_path_outputs(&s->path), core_deflection_outputs(s), port_write,
                   port, port_data);
    core_step_deflection(s, in, i2c, port_write, port, port_data);
    picture_path_step(&s->path, core_to_path(s, in, port_write, port, port_data));
    core_step_data(s, in.reset, s->integrator.out.now, s->filter.out.flat, port_write, port,
                   port_data);
    core_step_timer(s, in, s->integrator.out.now, port_write, port, port_data);
    core_step_sync(s, in.reset, s->filter.out.smooth, port_write, port, port_data);
    input_filter_step(&s->filter, core_to_filter(s, in));
    core_step_mode(s, in.reset, port_write, port, port_data);
}

// The model's engine keeps these five clock by clock, and joins them with the rest afterwards.
WIRING core_out core_join_outputs(const core_state *s, u12 video, u1 sync, picture_path_out path,
                                  data_path_out data, deflection_out deflection)
{
    const i2c_port_out i2c = core_host_outputs(s, (core_in){0});
    const rgb_stage_out rgb = core_rgb_outputs(s);

    return (core_out){.video = video,
                      .sliced_sync = sync,
                      .active = path.active,
                      .pixel = path.pixel,
                      .luma = path.luma,
                      .chroma = path.chroma,
                      .picture = s->mode.out.picture,
                      .bottom = s->mode.out.bottom,
                      .fifty = s->mode.out.fifty,
                      .interlaced = s->mode.out.interlaced,
                      .locked = s->mode.out.locked,
                      .colour = s->mode.out.colour,
                      .wide = HAS_DATA && s->mode.out.wide,
                      .data_valid = data.valid,
                      .data = data.octet,
                      .data_first = data.first,
                      .data_last = data.last,
                      .data_service = data.service,
                      .data_line = data.line,
                      .host_done = i2c.host_done,
                      .host_q = i2c.host_q,
                      .sda_low = i2c.sda_low,
                      .red = rgb.red,
                      .green = rgb.green,
                      .blue = rgb.blue,
                      .rgb_active = rgb.active,
                      .line_drive = deflection.line_drive,
                      .line_drive_n = deflection.line_drive_n,
                      .drive_fraction = deflection.drive_fraction,
                      .line_ramp = deflection.line_ramp,
                      .supply_drive = deflection.supply_drive,
                      .thyristor_gate = deflection.thyristor_gate,
                      .field_ramp = deflection.field_ramp,
                      .field_drive = deflection.field_drive,
                      .field_retrace = deflection.field_retrace,
                      .sandcastle = deflection.sandcastle,
                      .blanking = deflection.blanking,
                      .field_blanking = deflection.field_blanking,
                      .burst_key = deflection.burst_key,
                      .agc_key = deflection.agc_key,
                      .composite_sync = deflection.composite_sync,
                      .teletext_clock = deflection.teletext_clock,
                      .anti_flutter = deflection.anti_flutter,
                      .mute = deflection.mute,
                      .ident = deflection.ident,
                      .guard = deflection.guard,
                      .shut_down = deflection.shut_down};
}

STEP core_out core_outputs(const core_state *s)
{
    return core_join_outputs(s, s->filter.out.selected, s->slicer.out.sync, core_path_outputs(s),
                             core_data_outputs(s), core_deflection_outputs(s));
}
