using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sales.Data.Postgres.Migrations
{
    internal sealed partial class Format2 : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                ALTER TABLE "Sales" ADD "Tax" numeric(15,4) NULL;
                ALTER TABLE "Sales" ADD "NameId" integer NULL;
                ALTER TABLE "Sales" ADD "CategoryId" integer NULL;
                ALTER TABLE "Sales" ADD "AttributesId" integer NULL;
                ALTER TABLE "Imports" ADD "Mapping" text COLLATE "C" NULL;
                ALTER TABLE "Imports" ADD "ClockMinutes" integer NULL;

                CREATE TABLE "Labels" (
                    "Id" integer NOT NULL CONSTRAINT "PK_Labels" PRIMARY KEY,
                    "Kind" integer NOT NULL,
                    "Text" text COLLATE "C" NOT NULL
                );

                CREATE TABLE "Catalogue" (
                    "Kind" integer NOT NULL,
                    "Key" text COLLATE "C" NOT NULL,
                    "From" date NOT NULL,
                    "Name" text COLLATE "C" NULL,
                    "Category" text COLLATE "C" NULL,
                    "Cost" numeric(15,4) NULL,
                    "Postcode" text COLLATE "C" NULL,
                    "Attributes" text COLLATE "C" NOT NULL,
                    CONSTRAINT "PK_Catalogue" PRIMARY KEY ("Kind", "Key", "From")
                );
                """);

            AddHistory(migrationBuilder);
            ReplaceSummaries(migrationBuilder);
        }

        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("Format 1 has no place for tax, attributes or history. Restore a backup to go back to it.");
    }
}
