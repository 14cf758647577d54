using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Sales.Data.Postgres.Migrations
{
    internal sealed partial class Initial : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Imports",
                columns: table => new
                {
                    Id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.SerialColumn),
                    Source = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    FileName = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    ImportedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    FirstDate = table.Column<DateOnly>(type: "date", nullable: true),
                    LastDate = table.Column<DateOnly>(type: "date", nullable: true),
                    Currency = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Header = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    ContentHash = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Read = table.Column<long>(type: "bigint", nullable: false),
                    Stored = table.Column<long>(type: "bigint", nullable: false),
                    Duplicates = table.Column<long>(type: "bigint", nullable: false),
                    Skipped = table.Column<long>(type: "bigint", nullable: false),
                    Rejected = table.Column<long>(type: "bigint", nullable: false),
                    Repaired = table.Column<long>(type: "bigint", nullable: false),
                    IsReplaced = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Imports", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Products",
                columns: table => new
                {
                    Date = table.Column<DateOnly>(type: "date", nullable: false),
                    SKU = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Price = table.Column<decimal>(type: "numeric(15,4)", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Category = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Cost = table.Column<decimal>(type: "numeric(15,4)", nullable: true),
                    IsInferred = table.Column<bool>(type: "boolean", nullable: false, defaultValue: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Products", x => new { x.Date, x.SKU });
                });

            migrationBuilder.CreateTable(
                name: "StaleDays",
                columns: table => new
                {
                    BusinessDate = table.Column<DateOnly>(type: "date", nullable: false),
                    StoreId = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "Stores",
                columns: table => new
                {
                    Id = table.Column<int>(type: "integer", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Postcode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Address = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Source = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Code = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    AsOf = table.Column<DateOnly>(type: "date", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Stores", x => x.Id);
                });

            CreateSummary(migrationBuilder, "SummaryBySku", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStaff", "StaffId");
            CreateSummary(migrationBuilder, "SummaryByStaffSku", "StaffId", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStore", "StoreId");
            CreateSummary(migrationBuilder, "SummaryByStoreSku", "StoreId", "SKU");

            migrationBuilder.CreateTable(
                name: "RejectedLines",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.SerialColumn),
                    ImportId = table.Column<int>(type: "integer", nullable: false),
                    Line = table.Column<long>(type: "bigint", nullable: false),
                    BusinessDate = table.Column<DateOnly>(type: "date", nullable: true),
                    Reason = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Text = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_RejectedLines", x => x.Id);
                    table.ForeignKey(
                        name: "FK_RejectedLines_Imports_ImportId",
                        column: x => x.ImportId,
                        principalTable: "Imports",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Sales",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.SerialColumn),
                    SKU = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    BusinessDate = table.Column<DateOnly>(type: "date", nullable: false),
                    SoldFor = table.Column<decimal>(type: "numeric(15,4)", nullable: false),
                    StaffId = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Timestamp = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    StoreId = table.Column<int>(type: "integer", nullable: false),
                    Quantity = table.Column<decimal>(type: "numeric(15,4)", nullable: false, defaultValueSql: "1"),
                    ListValue = table.Column<decimal>(type: "numeric(15,4)", nullable: true),
                    Cost = table.Column<decimal>(type: "numeric(15,4)", nullable: true),
                    Receipt = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    LocalHour = table.Column<int>(type: "integer", nullable: true),
                    IsTimeKnown = table.Column<bool>(type: "boolean", nullable: false, computedColumnSql: "\"LocalHour\" IS NOT NULL", stored: true),
                    ExternalId = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    ImportId = table.Column<int>(type: "integer", nullable: true),
                    Line = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Sales", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Sales_Imports_ImportId",
                        column: x => x.ImportId,
                        principalTable: "Imports",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_Sales_Products_BusinessDate_SKU",
                        columns: x => new { x.BusinessDate, x.SKU },
                        principalTable: "Products",
                        principalColumns: new[] { "Date", "SKU" },
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_Sales_Stores_StoreId",
                        column: x => x.StoreId,
                        principalTable: "Stores",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "IX_RejectedLines_ImportId",
                table: "RejectedLines",
                column: "ImportId");

            migrationBuilder.CreateIndex(
                name: "IX_Sales_BusinessDate_Id",
                table: "Sales",
                columns: new[] { "BusinessDate", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_StaleDays_BusinessDate_StoreId",
                table: "StaleDays",
                columns: new[] { "BusinessDate", "StoreId" });

            migrationBuilder.CreateIndex(
                name: "IX_Stores_Source_Code",
                table: "Stores",
                columns: new[] { "Source", "Code" },
                unique: true,
                filter: "\"Source\" IS NOT NULL");

            // A day is marked even if it has a mark, since an import may be about to clear that one without having seen this change.
            // On Citus the function runs on each shard, from where only single rows can be written, and there TRUNCATE is
            // left to the table itself.
            migrationBuilder.Sql("""
                CREATE FUNCTION "Sales_MarkStale"() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
                DECLARE
                    day record;
                BEGIN
                    IF current_setting('sales.importing', true) = 'on' THEN
                        RETURN NULL;
                    END IF;
                    IF TG_OP IN ('INSERT', 'UPDATE') THEN
                        FOR day IN SELECT "BusinessDate", min("StoreId") AS "StoreId" FROM new_sales GROUP BY 1 LOOP
                            INSERT INTO "StaleDays" ("BusinessDate", "StoreId") VALUES (day."BusinessDate", day."StoreId");
                        END LOOP;
                    END IF;
                    IF TG_OP IN ('UPDATE', 'DELETE') THEN
                        FOR day IN SELECT "BusinessDate", min("StoreId") AS "StoreId" FROM old_sales GROUP BY 1 LOOP
                            INSERT INTO "StaleDays" ("BusinessDate", "StoreId") VALUES (day."BusinessDate", day."StoreId");
                        END LOOP;
                    END IF;
                    IF TG_OP = 'TRUNCATE' AND TG_TABLE_NAME = 'Sales' THEN
                        INSERT INTO "StaleDays" ("BusinessDate", "StoreId")
                        SELECT "Date", min("StoreId") FROM "SummaryByStore" WHERE "Grain" = 0 GROUP BY 1;
                    END IF;
                    RETURN NULL;
                END $$;
                """);
            CreateTrigger(migrationBuilder, "AFTER", "Insert", "REFERENCING NEW TABLE new_sales");
            CreateTrigger(migrationBuilder, "AFTER", "Update", "REFERENCING OLD TABLE old_sales NEW TABLE new_sales");
            CreateTrigger(migrationBuilder, "AFTER", "Delete", "REFERENCING OLD TABLE old_sales");
            CreateTrigger(migrationBuilder, "BEFORE", "Truncate");
        }

        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "RejectedLines");

            migrationBuilder.DropTable(
                name: "Sales");

            migrationBuilder.DropTable(
                name: "StaleDays");

            migrationBuilder.DropTable(
                name: "SummaryBySku");

            migrationBuilder.DropTable(
                name: "SummaryByStaff");

            migrationBuilder.DropTable(
                name: "SummaryByStaffSku");

            migrationBuilder.DropTable(
                name: "SummaryByStore");

            migrationBuilder.DropTable(
                name: "SummaryByStoreSku");

            migrationBuilder.DropTable(
                name: "Imports");

            migrationBuilder.DropTable(
                name: "Products");

            migrationBuilder.DropTable(
                name: "Stores");

            migrationBuilder.Sql("""DROP FUNCTION "Sales_MarkStale";""");
        }

        private static void CreateSummary(MigrationBuilder migrationBuilder, string name, params string[] keys) => migrationBuilder.Sql($"""
            CREATE TABLE "{name}" (
                "Grain" integer NOT NULL,
                "Date" date NOT NULL,
                {string.Join(", ", keys.Select(key => $"\"{key}\" {(key == "StoreId" ? "integer" : "text COLLATE \"C\"")} NOT NULL"))},
                "Count" bigint NOT NULL,
                "Units" bigint NOT NULL,
                "Revenue" bigint NOT NULL,
                "ListValue" bigint NOT NULL,
                "Refunds" bigint NOT NULL,
                "CostedCount" bigint NOT NULL,
                "CostedRevenue" bigint NOT NULL,
                "Cost" bigint NOT NULL,
                CONSTRAINT "PK_{name}" PRIMARY KEY ("Grain", "Date", "{string.Join("\", \"", keys)}")
            );
            """);

        // Once a statement, not once a row. ALWAYS keeps it firing for a client that turns foreign keys off.
        private static void CreateTrigger(MigrationBuilder migrationBuilder, string when, string change, string rows = "") =>
            migrationBuilder.Sql($"""
                CREATE TRIGGER "Sales_MarkStale_{change}" {when} {change.ToUpperInvariant()} ON "Sales" {rows}
                FOR EACH STATEMENT EXECUTE FUNCTION "Sales_MarkStale"();
                ALTER TABLE "Sales" ENABLE ALWAYS TRIGGER "Sales_MarkStale_{change}";
                """);
    }
}
