export default function ChunksPanel() {
  return null;
}
