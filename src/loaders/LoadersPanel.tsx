export default function LoadersPanel() {
  return null;
}
