-- AlterTable
ALTER TABLE "plans" ADD COLUMN     "skipped" JSON;
