package dev.headroom.services.plan;

import picocli.CommandLine.Command;

/** The {@code plan} command. */
@Command(
        name = "plan",
        description = "Turn spreadsheets into a plan, with no Kafka.",
        subcommands = {PlanClinicCommand.class, PlanSurgeryCommand.class, PlanGridCommand.class})
public final class PlanCommand {}
