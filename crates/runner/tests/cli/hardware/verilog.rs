//! `hw emit` and `hw validate`. Synthesis is slow, so only one design is synthesised here.

use std::fs;

use tempfile::tempdir;

use super::{hw, installed, json, passes, printed, refusal, simulate};

#[test]
fn a_missing_tool_comes_with_its_install_command() {
    let dir = tempdir().unwrap();
    let message = refusal(hw(dir.path(), "validate --quick").env("PATH", dir.path()));
    assert!(
        message.contains("apt-get install iverilog verilator yosys"),
        "{message}"
    );
}

#[test]
fn awkward_designs_multiply_in_the_predicted_cycles() {
    if !installed("iverilog") || !installed("verilator") {
        return;
    }
    let dir = tempdir().unwrap();
    let designs = [
        "schoolbook --bits 1",
        "schoolbook --bits 53 --device u280",
        "karatsuba --bits 35 --digit-bits 17 --carry-bits 16",
        "karatsuba --bits 41 --blocks 3 --depth 2 --device ecp5-85f",
        "vertical --bits 69 --digit-bits 17",
        "vertical --bits 71 --blocks 2 --depth 3 --carry-bits 20",
        "vertical --bits 140 --carry-bits 16 --device ecp5-85f",
        "vertical --bits 7 --digit-bits 2 --device ecp5-85f",
        "comba --bits 3",
        "comba --bits 130 --digit-bits 30 --lanes 3 --carry-bits 16",
        "karatsuba-comba --bits 150 --depth 2 --lanes 2",
        "karatsuba-comba --bits 150 --digit-bits 70 --lanes 1",
        "vertical-comba --bits 85 --lanes 1",
        "vertical-comba --bits 70 --digit-bits 6 --lanes 11 --device ecp5-85f",
        "ntt --bits 100 --lanes 1 --device ecp5-85f",
        "ntt --bits 150 --lanes 4",
        "comba --bits 400 --lanes 18 --device ecp5-85f",
        "vertical-comba --bits 90 --digit-bits 48",
        "schoolbook --modulus 2",
        "schoolbook --modulus 3 --reduction barrett",
        "karatsuba --modulus 2^64",
        "karatsuba --modulus 2^89-1 --carry-bits 20",
        "vertical --modulus 3^70 --shift-adds 2",
        "vertical --modulus 3^70 --shift-adds 10 --device ecp5-85f",
        "vertical --modulus 5^43+1 --shift-adds 5 --device u280",
        "ntt --degree 8 --modulus 17 --lanes 1",
        "ntt --degree 32 --modulus 12289 --lanes 8 --reduction barrett --device ecp5-85f",
        "ntt --degree 16 --modulus 2^62-2^16+1 --core vertical",
        "karatsuba --bits 56 --axi-stream",
        "schoolbook --modulus 12289 --axi-stream",
        "comba --bits 3 --axi-stream",
        "comba --bits 128 --digit-bits 16 --axi-stream",
        "vertical-comba --bits 97 --lanes 1 --axi-stream --device ecp5-85f",
        "ntt --bits 150 --axi-stream",
        "ntt --degree 16 --modulus 12289 --axi-stream",
    ];
    for design in designs {
        let checked = &json(
            dir.path(),
            &format!("validate --no-synthesis --arch {design}"),
        )["designs"][0];
        assert_eq!(checked["simulation"]["cycles"], checked["model"]["cycles"]);
        assert_eq!(checked["linted"], true);
    }
}

#[test]
fn a_test_bench_fails_a_design_that_is_wrong() {
    if !installed("iverilog") {
        return;
    }
    let dir = tempdir().unwrap();
    let faults = [
        (
            "vertical --bits 34",
            "assign p = full_product",
            "assign p = full_product | 1",
        ),
        (
            "comba --bits 100",
            "carried <= 38'd0",
            "carried <= 38'd1 << 17",
        ),
        ("comba --bits 100", "~has_word | out_ready", "1'b1"),
        (
            "comba --bits 600 --digit-bits 2 --lanes 60",
            "j < 9'd300",
            "j < 9'd299",
        ),
        (
            "comba --bits 600",
            "room <= waiting <",
            "room <= 1'b1 || waiting <",
        ),
        (
            "schoolbook --bits 8 --axi-stream",
            "room <= waiting <",
            "room <= 1'b1 || waiting <",
        ),
        (
            "comba --bits 100 --axi-stream",
            "m_axis_tlast = last_word",
            "m_axis_tlast = 1'b0",
        ),
        (
            "karatsuba --modulus 2^61-1",
            "switch <= ",
            "switch <= 1'b0 & ",
        ),
        (
            "ntt --degree 128 --modulus 12289",
            "blocks[37] = ",
            "blocks[37] = 1 ^ ",
        ),
    ];
    for (design, right, wrong) in faults {
        printed(dir.path(), &format!("emit --out . --arch {design}"));
        let verilog = fs::read_to_string(dir.path().join("mul.v")).unwrap();
        assert!(verilog.contains(right), "{design} has no `{right}`");
        fs::write(dir.path().join("mul.v"), verilog.replace(right, wrong)).unwrap();
        // A bench that prints its measurements first has found nothing wrong but the timing.
        let run = simulate(dir.path(), &["mul.v", "mul_tb.v"]);
        let is_caught = !run.status.success() && run.stdout.starts_with(b"FAIL");
        assert!(is_caught, "{design} with {wrong}: {run:?}");
    }
}

#[test]
fn synthesis_finds_the_dsps_that_the_model_counts() {
    if !installed("iverilog") || !installed("yosys") {
        return;
    }
    let dir = tempdir().unwrap();
    let checked = json(
        dir.path(),
        "validate --arch vertical --bits 34 --device ecp5-85f --no-routing",
    );
    assert_eq!(checked["designs"][0]["synthesis"]["dsp"], 3);
    assert_eq!(checked["passed"], true);
}

#[test]
fn designs_of_different_names_compile_together() {
    if !installed("iverilog") {
        return;
    }
    let dir = tempdir().unwrap();
    printed(dir.path(), "emit --arch vertical --bits 68 --name first");
    printed(
        dir.path(),
        "emit --arch vertical --bits 68 --name second --axi-stream",
    );
    for name in ["first", "second"] {
        let verilog = fs::read_to_string(dir.path().join(format!("{name}.v"))).unwrap();
        let mut modules = verilog
            .lines()
            .filter_map(|line| line.strip_prefix("module "));
        assert_eq!(modules.next(), Some(&*format!("{name} (")));
        assert!(modules.all(|module| module.starts_with(name)));
        assert!(passes(
            dir.path(),
            &["first.v", "second.v", &format!("{name}_tb.v")]
        ));
    }
}

#[cfg(unix)]
#[test]
fn the_command_in_the_head_writes_the_design_again() {
    let (dir, again) = (tempdir().unwrap(), tempdir().unwrap());
    let (file, device) = (
        "it's 100% `mine`\n$HOME é.toml",
        "name = 'mine'\nfamily = 'ecp5'\ndsp = 28\nlut = 24288\nff = 24288\nbram = 56\n",
    );
    fs::write(dir.path().join(file), device).unwrap();
    let designs = [
        ("comba --bits 100", file),
        (
            "vertical --modulus 2^61-1 --axi-stream",
            "LFE5U-85F-6BG381C",
        ),
        (
            "ntt --degree 16 --modulus 97 --core karatsuba",
            "xc7a200tfbg484-2",
        ),
    ];
    for (design, device) in designs {
        let line = format!("emit --name mine --arch {design} --device");
        hw(dir.path(), &line).arg(device).assert().success();
        let verilog = fs::read_to_string(dir.path().join("mine.v")).unwrap();
        let mut lines = verilog.lines();
        let command = lines.find_map(|line| line.strip_prefix("// Written by: mulbench"));
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", &format!("\"$0\" {}", command.unwrap())]);
        shell
            .arg(crate::mulbench().get_program())
            .current_dir(&again)
            .assert()
            .success();
        assert_eq!(
            fs::read_to_string(again.path().join("mine.v")).unwrap(),
            verilog
        );
    }
}
